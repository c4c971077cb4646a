"""Huawei's SDK. Calls one method of its DLI client, with a request that is built from the SDK's own models."""

import json
import re

from huaweicloudsdkcore.auth.credentials import BasicCredentials
from huaweicloudsdkcore.exceptions.exceptions import ServiceResponseException
from huaweicloudsdkcore.utils.http_utils import sanitize_for_serialization
from huaweicloudsdkdli import v1
from json_lines import serve


class Mismatch(Exception):
    pass


def build(kind, value):
    """The SDK itself coerces wrong types and never sees a wrong name, so both are refused here."""
    if match := re.fullmatch(r"list\[(.+)\]", kind):
        return [build(match[1], item) for item in value]
    if match := re.fullmatch(r"dict\(str, (.+)\)", kind):
        return {key: build(match[1], item) for key, item in value.items()}
    if model := getattr(v1, kind, None):
        if unknown := sorted(value.keys() - model.openapi_types.keys()):
            raise Mismatch(f"{kind} has no field {', '.join(unknown)}")
        return model(**{name: build(model.openapi_types[name], item) for name, item in value.items()})
    if kind not in ("object", type(value).__name__) and (kind, type(value)) != ("float", int):
        raise Mismatch(f"{value!r} is not a {kind}")
    return value


def call(port, access_key, secret_key, project_id, method, request):
    # With explicit keys, project and endpoint, and no region, the SDK asks neither IAM nor instance metadata.
    if not (access_key and secret_key and project_id):
        raise ValueError("The SDK must be given both keys and a project id.")
    credentials = BasicCredentials(access_key, secret_key, project_id)
    client = v1.DliClient.new_builder().with_credentials(credentials).with_endpoints([f"http://127.0.0.1:{port:d}"])
    response = getattr(client.build(), method)(build(method.title().replace("_", "") + "Request", request))
    return {"read": sanitize_for_serialization(response), "raw": json.loads(response.raw_content)}


def explain(error):
    if isinstance(error, ServiceResponseException):
        return f"{type(error).__name__} {error.status_code} {error.error_code}: {error.error_msg}"
    return str(error) if isinstance(error, Mismatch) else None


serve(call, explain)
