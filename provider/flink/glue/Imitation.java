import java.util.*;
import org.apache.flink.streaming.api.functions.sink.DiscardingSink;
import org.apache.flink.streaming.api.functions.source.SourceFunction;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.sink.*;
import org.apache.flink.table.connector.sink.abilities.*;
import org.apache.flink.table.connector.source.*;
import org.apache.flink.table.connector.source.abilities.*;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.RowKind;

/** A table with the roles and the kinds of change that are known of its connector. It takes any option, and never runs. */
record Imitation(StandIn.Use use, Script.Connector known) {
  private static final ChangelogMode UPSERTS = modeOf(RowKind.INSERT, RowKind.UPDATE_AFTER, RowKind.DELETE);

  DynamicTableSource source() {
    if (!known.roles.contains("source")) throw new ValidationException(lacks("read"));
    return known.roles.contains("lookup") ? new Dimension(this) : new Source(this);
  }

  DynamicTableSink sink() {
    if (!known.roles.contains("sink")) throw new ValidationException(lacks("written"));
    return new Sink(use.metadata(), takesChanges());
  }

  ChangelogMode emits() {
    if (known.emits.equals("changes") || hasChangeFormat()) return modeOf(RowKind.values());
    return known.emits.equals("upserts") ? UPSERTS : ChangelogMode.insertOnly();
  }

  private boolean takesChanges() {
    if (known.takes.equals("changesByKey")) return use.schema().getPrimaryKey().isPresent();
    return known.takes.equals("changes") || hasChangeFormat() || !formatOf().matches("|json|csv|raw|avro.*|parquet|orc");
  }

  private boolean hasChangeFormat() {
    return formatOf().matches("(debezium|canal|maxwell|ogg)-.*");
  }

  private String formatOf() {
    return use.options().getOrDefault("format", use.options().getOrDefault("value.format", ""));
  }

  private String lacks(String role) {
    return "Connector '" + use.connector() + "' cannot be " + role + ".";
  }

  private static ChangelogMode modeOf(RowKind... kinds) {
    var mode = ChangelogMode.newBuilder();
    for (var kind : kinds) mode.addContainedKind(kind);
    return mode.build();
  }

  static class Source implements ScanTableSource, SupportsReadingMetadata {
    private final Imitation table;

    Source(Imitation table) { this.table = table; }
    public ChangelogMode getChangelogMode() { return table.emits(); }
    /** A job in batch mode reads only bounded sources, and any other job takes them too. */
    public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) { return SourceFunctionProvider.of(new NoRows(), true); }
    public Map<String, DataType> listReadableMetadata() { return table.use.metadata(); }
    public void applyReadableMetadata(List<String> keys, DataType produced) {}
    public DynamicTableSource copy() { return this; }
    public String asSummaryString() { return table.use.connector(); }
  }

  static class Dimension extends Source implements LookupTableSource {
    Dimension(Imitation table) { super(table); }
    public LookupRuntimeProvider getLookupRuntimeProvider(LookupContext context) { return TableFunctionProvider.of(new NoMatches()); }
  }

  record Sink(Map<String, DataType> listWritableMetadata, boolean takesChanges)
      implements DynamicTableSink, SupportsWritingMetadata, SupportsPartitioning, SupportsOverwrite {
    public ChangelogMode getChangelogMode(ChangelogMode requested) { return takesChanges ? requested : ChangelogMode.insertOnly(); }
    public SinkRuntimeProvider getSinkRuntimeProvider(DynamicTableSink.Context context) { return SinkFunctionProvider.of(new DiscardingSink<>()); }
    public void applyWritableMetadata(List<String> keys, DataType consumed) {}
    public void applyStaticPartition(Map<String, String> partition) {}
    public void applyOverwrite(boolean overwrite) {}
    public DynamicTableSink copy() { return this; }
    public String asSummaryString() { return "stand-in"; }
  }

  public static class NoRows implements SourceFunction<RowData> {
    public void run(SourceContext<RowData> context) {}
    public void cancel() {}
  }

  public static class NoMatches extends TableFunction<RowData> {
    public void eval(Object... keys) {}
  }
}
