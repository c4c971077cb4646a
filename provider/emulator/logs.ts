import { bodyOf, splitTarget, type HttpRequest, type Outcome } from "./http";
import type { Service } from "./service";
import type { LoggedRequest, LoggedStatement } from "./views";

/** Stands in front of a service, and remembers what it was asked. Headers are left out: they hold credentials. */
export class Logs {
  private exchanges: { readonly request: HttpRequest; status?: number }[] = [];
  private forgottenStatements = 0;

  constructor(private readonly service: Service) {}

  async handle(request: HttpRequest): Promise<Outcome> {
    const exchange: (typeof this.exchanges)[number] = { request };
    this.exchanges.push(exchange);
    const outcome = await this.service.handle(request);
    if (outcome !== "reset") exchange.status = outcome.status;
    return outcome;
  }

  requests(): LoggedRequest[] {
    return this.exchanges.map(({ request, status }) => {
      const { path, query } = splitTarget(request.target);
      return { method: request.method, path, query: Object.fromEntries(query), body: bodyOf(request), status };
    });
  }

  statements(): LoggedStatement[] {
    const jobs = this.service.sqlJobs.all().slice(this.forgottenStatements);
    return jobs.map(({ sql, queue, status }) => ({ sql, queue, status }));
  }

  clear(): void {
    this.exchanges = [];
    this.forgottenStatements = this.service.sqlJobs.all().length;
  }
}
