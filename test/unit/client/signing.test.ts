import { sign, signingDate } from "../../../provider/client/signing";
import fixture from "../../fixtures/signing-vectors.json";

describe("the signer", () => {
  test.each(fixture.vectors)("agrees with Huawei's own on $name", (vector: any) => {
    expect(sign(vector, fixture)).toBe(vector.expected.authorization);
  });

  test("gives bytes the signature of the text that they encode", () => {
    const vector: any = fixture.vectors.find(({ body }) => body !== "");
    expect(sign({ ...vector, body: Buffer.from(vector.body) }, fixture)).toBe(vector.expected.authorization);
  });

  test("writes the date in UTC, to the second", () => {
    expect(signingDate(Date.UTC(2026, 0, 2, 3, 4, 5, 678))).toBe("20260102T030405Z");
  });
});
