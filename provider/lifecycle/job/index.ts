import type { Job } from "../../client/dli-client";
import { isActive, isNew } from "../../client/flink-job-status";
import { ProviderError } from "../errors";
import type { Lifecycle } from "../lifecycle";
import { NamedDeployment, type NamedObject } from "../named-object";
import type { Operation } from "../operation";
import { PROTECTED } from "./announce";
import { JOB_TYPES, jobOf } from "./declared";
import { describeDifferences } from "./describe-differences";
import { deployFirst } from "./first-deployment";
import { afterSeeing, holdsState, lastRunOf } from "./last-run";
import { maskedKeys } from "./masks";
import { scriptIn, showsScript, stateFound } from "./observe";
import { plan } from "./plan";
import { scriptDiffers } from "./script";
import { settingsIn, splitForCreate, toFields, unshownSettings } from "./settings";
import { JOB_STATE } from "./state";
import { updateJob } from "./update";

interface FoundJob {
  readonly id: string;
  readonly job: Job;
}

async function findById(id: string, operation: Operation): Promise<FoundJob | undefined> {
  const job = await operation.client.getJob(id, operation);
  return job && { id, job };
}

const flinkJob: NamedObject<FoundJob> = {
  noun: "job",
  toRecreate:
    "To delete it and create it again, add the `deleteBeforeReplace` option to `--replace`. The job then loses its state.",
  deletesSlowly: true,

  ids: {
    of: ({ id }) => id,
    find: findById,
    isMadeBy({ job }, state, operation) {
      const { dialect, script } = jobOf(state);
      return isNew(job) && !scriptDiffers(dialect, script, scriptIn(job, operation, script));
    },
  },

  async find(inputs, operation) {
    const id = await operation.client.findJob(String(jobOf(inputs).settings.name), operation);
    return id === undefined ? undefined : findById(id, operation);
  },

  compare({ job }, inputs, operation) {
    const declared = jobOf(inputs);
    // A draft that shows no script may really have none, and an adoption sends none.
    const script = scriptIn(job, operation, isNew(job) ? "" : declared.script);
    const unshown = unshownSettings(declared.settings, settingsIn(job)).filter((name) => name in declared.args);
    return {
      differences: describeDifferences(inputs, declared, job, script),
      unreadable: [
        ...(showsScript(job) ? maskedKeys(declared.dialect, script).map((key) => `'${key}'`) : ["its script"]),
        ...unshown,
      ],
    };
  },

  observe: ({ job }, state, operation) =>
    stateFound(state, job, scriptIn(job, operation, jobOf(state).script), operation),

  create(inputs, operation) {
    const { settings, dialect, script } = jobOf(inputs);
    const fields = toFields(settings, splitForCreate(settings).atOnce);
    return operation.client.createJob({ ...fields, job_type: JOB_TYPES[dialect], sql_body: script }, operation);
  },

  complete: deployFirst,
  updateCompletes: true,

  update: ({ id, job }, state, inputs, operation) => updateJob(id, job, state, inputs, operation),

  async delete({ id, job }, state, operation, successor) {
    // A preview is not asked about a replacement that the user forces, and does not know what the job has done since.
    const isProtected = successor && jobOf(successor).protectState;
    if (isProtected && (isActive(job) || holdsState(lastRunOf(afterSeeing(job, state)))))
      throw new ProviderError(`Its replacement would lose its state. ${PROTECTED}`);
    await operation.client.deleteJob(id, operation);
  },
};

export const jobLifecycle: Lifecycle = { stateSchema: JOB_STATE, plan, deployment: new NamedDeployment(flinkJob) };
