import java.io.Serializable;
import java.util.*;
import java.util.concurrent.Callable;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.table.api.TableColumn;
import org.apache.flink.table.api.internal.TableEnvironmentImpl;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.delegation.Executor;
import org.apache.flink.table.operations.ModifyOperation;
import org.apache.flink.types.RowKind;

/** Runs the INSERTs of a script with every table in memory. */
class Run implements StandIn.Wiring {
  /** These win over the job's own settings. They change how soon a result is there, but not the result. */
  private static final Map<String, String> SETTINGS =
      Map.of("table.exec.resource.default-parallelism", "1", "table.exec.mini-batch.enabled", "false");

  record Table(String database, String name) implements Serializable {
    static Table of(StandIn.Use use) { return new Table(use.context().getObjectIdentifier().getDatabaseName(), use.name()); }
  }

  /** What a test has to know of a table that the job reads. `emits` is as in `Script.Connector`. */
  record Source(Table table, Values.Type type, List<Integer> key, String emits, List<String> eventTime, List<String> metadata, List<String> computed) {}

  record Input(Table table, List<MemorySource.Change> changes) {}

  record Request(Script script, List<Input> inputs) {}

  /** The cluster is in this JVM, and its tasks find their tables here. There is one run at a time. */
  static volatile Run current;

  final List<MemorySource> sources = new ArrayList<>();
  final Map<Table, MemorySink> sinks = new LinkedHashMap<>();
  final List<Input> inputs;
  private final Script script;
  private final Session session;

  private Run(Script script, List<Input> inputs) {
    this.script = script;
    this.inputs = inputs;
    session = new Session(script, this);
    SETTINGS.forEach(session.flink.getConfig().getConfiguration()::setString);
  }

  /** `{ value }`, or `{ causes }` if Flink has thrown. */
  static Map<String, Object> attempt(Callable<?> work) {
    try {
      return Map.of("value", work.call());
    } catch (Throwable error) {
      return Map.of("causes", Glue.causesOf(error));
    }
  }

  static List<Source> sourcesOf(Script script) throws Exception {
    var run = new Run(script, List.of());
    var read = new LinkedHashSet<Source>();
    for (var statement : script.statements) {
      run.sources.clear();
      // A view opens its tables too, even if nothing reads it.
      if (!run.insertsOf(statement).isEmpty()) run.sources.forEach(source -> read.add(describe(source)));
    }
    return List.copyOf(read);
  }

  static List<MemorySink.Result> execute(Request request) throws Exception {
    try {
      current = new Run(request.script, request.inputs);
      var graph = current.translate();
      if (graph != null) Cluster.execute(current.isBatch() ? graph : Conductor.around(graph));
      return current.sinks.values().stream().map(MemorySink::result).toList();
    } finally {
      current = null;
    }
  }

  /** Flink would start a cluster of its own for each job, so this stops one step before that. */
  private StreamGraph translate() throws Exception {
    var inserts = new ArrayList<ModifyOperation>();
    for (var statement : script.statements) inserts.addAll(insertsOf(statement));
    if (inserts.isEmpty()) return null;
    var flink = (TableEnvironmentImpl) session.flink;
    var executor = TableEnvironmentImpl.class.getDeclaredField("execEnv");
    executor.setAccessible(true);
    return (StreamGraph) ((Executor) executor.get(flink)).createPipeline(flink.getPlanner().translate(inserts), flink.getConfig(), "rows");
  }

  private boolean isBatch() {
    return "batch".equalsIgnoreCase(script.config.get("execution.runtime-mode"));
  }

  private List<ModifyOperation> insertsOf(String statement) throws Exception {
    return session.take(statement).stream().filter(ModifyOperation.class::isInstance).map(ModifyOperation.class::cast).toList();
  }

  private static Source describe(MemorySource source) {
    var use = source.imitation.use();
    var mode = source.getChangelogMode();
    var emits = mode.contains(RowKind.UPDATE_BEFORE) ? "changes" : mode.contains(RowKind.DELETE) ? "upserts" : "inserts";
    var eventTime = use.schema().getWatermarkSpecs().stream().map(watermark -> watermark.getRowtimeAttribute()).toList();
    return new Source(Table.of(use), Values.describe(source.layout.type), source.layout.key, emits, eventTime,
        namesOf(use, TableColumn.MetadataColumn.class), namesOf(use, TableColumn.ComputedColumn.class));
  }

  private static List<String> namesOf(StandIn.Use use, Class<?> kind) {
    return use.schema().getTableColumns().stream().filter(kind::isInstance).map(TableColumn::getName).toList();
  }

  public DynamicTableSource source(StandIn.Use use) {
    var imitation = new Imitation(use, script.connector(use.connector()));
    var changes = inputs.stream().filter(input -> input.table.equals(Table.of(use))).findAny().map(Input::changes).orElse(List.of());
    var source = imitation.known().roles.contains("lookup")
        ? new MemorySource.Dimension(imitation, changes, sources.size())
        : new MemorySource(imitation, changes, sources.size());
    sources.add(source);
    return source;
  }

  public DynamicTableSink sink(StandIn.Use use) {
    return sinks.computeIfAbsent(Table.of(use), table -> new MemorySink(new Imitation(use, script.connector(use.connector()))));
  }
}
