import { matching } from "../arguments/values";

export const partitionRange = matching(/^\[\d+:\d+\]$/, "the first and the last partition, such as '[0:2]'");

export const startTime = matching(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/, "a time such as '2026-01-31 08:00:00'");
