import java.util.*;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.connector.source.DynamicTableSource;

/** Plans a script and starts nothing. A table gets Apache's connector where that can judge it, and else an imitation. */
class Planner implements StandIn.Wiring {
  /** `statement` counts from 0. */
  record Refusal(int statement, List<String> causes) {}

  /** `imitated` gives the connector of each table that had an imitation, by the table's name. */
  record Verdict(List<Refusal> refusals, Map<String, String> imitated) {}

  private final Script script;
  private final Verdict verdict = new Verdict(new ArrayList<>(), new HashMap<>());

  private Planner(Script script) { this.script = script; }

  static Verdict plan(Script script) {
    NoNetwork.planning = Thread.currentThread();
    try {
      return new Planner(script).planAll();
    } finally {
      NoNetwork.planning = null;
    }
  }

  /** It goes on after a query that Flink refuses, since nothing depends on one. */
  private Verdict planAll() {
    var session = new Session(script, this);
    // Splitting the generated code into short methods is slow, and none of that code is compiled here.
    session.flink.getConfig().setMaxGeneratedCodeLength(Integer.MAX_VALUE);
    for (var index = 0; index < script.statements.size(); index++) {
      var statement = script.statements.get(index);
      try {
        var queries = session.take(statement);
        if (!queries.isEmpty()) session.flink.explainInternal(queries);
      } catch (Throwable error) {
        verdict.refusals.add(new Refusal(index, Glue.causesOf(error)));
        if (!statement.matches("(?is)(INSERT|UPSERT|SELECT)\\b.*")) break;
      }
    }
    return verdict;
  }

  public DynamicTableSource source(StandIn.Use use) {
    var known = script.connector(use.connector());
    return Apache.source(use, known).orElseGet(() -> imitate(use, known).source());
  }

  public DynamicTableSink sink(StandIn.Use use) {
    var known = script.connector(use.connector());
    return Apache.sink(use, known).orElseGet(() -> imitate(use, known).sink());
  }

  private Imitation imitate(StandIn.Use use, Script.Connector known) {
    verdict.imitated.put(use.name(), use.connector());
    return new Imitation(use, known);
  }
}
