import java.util.*;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.streaming.api.functions.sink.DiscardingSink;
import org.apache.flink.streaming.api.functions.source.SourceFunction;
import org.apache.flink.table.annotation.*;
import org.apache.flink.table.api.*;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.sink.*;
import org.apache.flink.table.connector.sink.abilities.*;
import org.apache.flink.table.connector.source.*;
import org.apache.flink.table.connector.source.abilities.*;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.factories.*;
import org.apache.flink.table.functions.*;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;

/**
 * The connector `stand-in`, which lets Flink plan a script whatever its tables connect to. It takes every option, every
 * role, every kind of change and any metadata, and it never runs.
 */
@SuppressWarnings("deprecation")
public class StandIn implements DynamicTableSourceFactory, DynamicTableSinkFactory {
  public String factoryIdentifier() { return "stand-in"; }
  public Set<ConfigOption<?>> requiredOptions() { return Set.of(); }
  public Set<ConfigOption<?>> optionalOptions() { return Set.of(); }
  public DynamicTableSource createDynamicTableSource(Context context) { return new Source(metadataOf(context)); }
  public DynamicTableSink createDynamicTableSink(Context context) { return new Sink(metadataOf(context)); }

  /** Flink 1.12 and 1.15 return different types from `getCatalogTable`, and both have `getSchema`. */
  static Map<String, DataType> metadataOf(Context context) {
    var metadata = new LinkedHashMap<String, DataType>();
    for (var column : context.getCatalogTable().getSchema().getTableColumns()) {
      if (column instanceof TableColumn.MetadataColumn each) {
        metadata.put(each.getMetadataAlias().orElse(each.getName()), each.getType());
      }
    }
    return metadata;
  }

  record Source(Map<String, DataType> listReadableMetadata)
      implements ScanTableSource, LookupTableSource, SupportsReadingMetadata {
    public ChangelogMode getChangelogMode() { return ChangelogMode.insertOnly(); }
    public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) { return SourceFunctionProvider.of(new NoRows(), false); }
    public LookupRuntimeProvider getLookupRuntimeProvider(LookupContext context) { return TableFunctionProvider.of(new NoMatches()); }
    public void applyReadableMetadata(List<String> keys, DataType produced) {}
    public DynamicTableSource copy() { return this; }
    public String asSummaryString() { return "stand-in"; }
  }

  record Sink(Map<String, DataType> listWritableMetadata)
      implements DynamicTableSink, SupportsWritingMetadata, SupportsPartitioning, SupportsOverwrite {
    public ChangelogMode getChangelogMode(ChangelogMode requested) { return requested; }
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

  /**
   * A user's table function, `StandIn$Words`. Without a hint for the input, Flink 1.12 looks for the names of the
   * parameters in the class file, which is too new for it.
   */
  @FunctionHint(input = @DataTypeHint("STRING"), output = @DataTypeHint("ROW<word STRING, letters INT>"))
  public static class Words extends TableFunction<Row> {
    public void eval(String text) {}
  }

  /** A user's scalar function that returns a row, `StandIn$Halves`. */
  @FunctionHint(input = @DataTypeHint("STRING"), output = @DataTypeHint("ROW<head STRING, tail STRING>"))
  public static class Halves extends ScalarFunction {
    public Row eval(String text) { return null; }
  }
}
