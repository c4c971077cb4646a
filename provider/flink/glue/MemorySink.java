import java.util.*;
import java.util.stream.IntStream;
import org.apache.flink.streaming.api.functions.sink.SinkFunction;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.sink.*;
import org.apache.flink.table.connector.sink.abilities.*;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.types.RowKind;

/** A table that keeps what every INSERT writes to it. It takes any change, since the planner has judged the real one. */
class MemorySink implements DynamicTableSink, SupportsWritingMetadata, SupportsPartitioning, SupportsOverwrite {
  record Result(Run.Table table, Values.Type type, Object rows) {}

  private final StandIn.Use use;
  private final Layout layout;
  private final List<Integer> key;
  private final Contents<List<Object>> contents;

  MemorySink(Imitation imitation) {
    use = imitation.use();
    layout = new Layout(use, false);
    key = ((Imitation.Sink) imitation.sink()).takesChanges() ? keyOf(use, layout) : List.of();
    contents = new Contents<>(key);
  }

  /** HBase needs no primary key: its row key is the one column that is not a family. */
  private static List<Integer> keyOf(StandIn.Use use, Layout layout) {
    if (!layout.key.isEmpty() || !use.connector().startsWith("hbase")) return layout.key;
    return IntStream.range(0, layout.type.getFieldCount()).filter(at -> !(layout.type.getTypeAt(at) instanceof RowType)).boxed().toList();
  }

  Result result() {
    return new Result(Run.Table.of(use), Values.describe(layout.type), Values.toJson(contents.rows().stream().sorted(Values::compare).toList()));
  }

  /** Like a real sink with a key, it does not ask for the old row of an update. */
  public ChangelogMode getChangelogMode(ChangelogMode requested) {
    var mode = ChangelogMode.newBuilder();
    for (var kind : RowKind.values()) if (key.isEmpty() || kind != RowKind.UPDATE_BEFORE) mode.addContainedKind(kind);
    return requested.containsOnly(RowKind.INSERT) ? requested : mode.build();
  }

  public SinkRuntimeProvider getSinkRuntimeProvider(Context context) { return SinkFunctionProvider.of(new Write(Run.Table.of(use))); }
  public Map<String, DataType> listWritableMetadata() { return use.metadata(); }
  public void applyWritableMetadata(List<String> keys, DataType consumed) { layout.appendMetadata(keys); }
  public void applyStaticPartition(Map<String, String> partition) {}
  public void applyOverwrite(boolean overwrite) {}
  public DynamicTableSink copy() { return this; }
  public String asSummaryString() { return use.connector(); }

  public record Write(Run.Table table) implements SinkFunction<RowData> {
    public void invoke(RowData row, SinkFunction.Context context) {
      var sink = Run.current.sinks.get(table);
      var values = sink.layout.plainOf(row);
      sink.contents.apply(row.getRowKind(), values, values);
    }
  }
}
