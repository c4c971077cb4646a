import com.google.gson.JsonElement;
import java.util.*;
import java.util.stream.*;
import org.apache.flink.streaming.api.functions.source.SourceFunction;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.source.*;
import org.apache.flink.table.connector.source.abilities.SupportsReadingMetadata;
import org.apache.flink.table.data.*;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.RowKind;

/** A table that is read from the rows of a test. Flink serialises its functions, so they know it only by its number. */
class MemorySource implements ScanTableSource, SupportsReadingMetadata {
  record Change(RowKind kind, JsonElement values) {}

  final Imitation imitation;
  final Layout layout;
  final List<Change> changes;
  final int number;

  MemorySource(Imitation imitation, List<Change> changes, int number) {
    this.imitation = imitation;
    this.layout = new Layout(imitation.use(), true);
    this.changes = changes;
    this.number = number;
  }

  RowData rowOf(Change change) {
    var row = layout.toFlink((GenericRowData) Values.fromJson(layout.type, change.values));
    row.setRowKind(change.kind);
    return row;
  }

  public ChangelogMode getChangelogMode() { return imitation.emits(); }
  public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) { return SourceFunctionProvider.of(new Scan(number), true); }
  public Map<String, DataType> listReadableMetadata() { return imitation.use().metadata(); }
  public void applyReadableMetadata(List<String> keys, DataType produced) { layout.appendMetadata(keys); }
  /** Flink 1.15 then asks once for all of the metadata, as 1.12 does, so every copy can be this one. */
  public boolean supportsMetadataProjection() { return false; }
  public DynamicTableSource copy() { return this; }
  public String asSummaryString() { return imitation.use().connector(); }

  static class Dimension extends MemorySource implements LookupTableSource {
    Dimension(Imitation imitation, List<Change> changes, int number) { super(imitation, changes, number); }

    public LookupRuntimeProvider getLookupRuntimeProvider(LookupContext context) {
      return TableFunctionProvider.of(new Lookup(number, Stream.of(context.getKeys()).mapToInt(path -> path[0]).toArray()));
    }
  }

  public record Scan(int source) implements SourceFunction<RowData> {
    public void run(SourceContext<RowData> context) {
      var table = Run.current.sources.get(source);
      for (var change : table.changes) context.collect(table.rowOf(change));
    }

    public void cancel() {}
  }

  /** Sees the table as it is after all of its changes. */
  public static class Lookup extends TableFunction<RowData> {
    private final int source;
    private final int[] fields;
    private transient Map<List<Object>, List<RowData>> index;

    Lookup(int source, int[] fields) {
      this.source = source;
      this.fields = fields;
    }

    public void eval(Object... keys) {
      var table = Run.current.sources.get(source);
      if (index == null) index = indexOf(table);
      if (!Arrays.asList(keys).contains(null)) index.getOrDefault(plain(table, keys), List.of()).forEach(this::collect);
    }

    private Map<List<Object>, List<RowData>> indexOf(MemorySource table) {
      var contents = new Contents<GenericRowData>(table.layout.key);
      for (var change : table.changes) {
        var row = (GenericRowData) Values.fromJson(table.layout.type, change.values);
        contents.apply(change.kind, (List<?>) Values.plain(table.layout.type, row), table.layout.toFlink(row));
      }
      return contents.rows().stream()
          .collect(Collectors.<RowData, List<Object>>groupingBy(row -> plain(table, IntStream.of(fields).mapToObj(((GenericRowData) row)::getField).toArray())));
    }

    private List<Object> plain(MemorySource table, Object[] keys) {
      return IntStream.range(0, keys.length).mapToObj(at -> Values.plain(table.layout.typeInFlink(fields[at]), keys[at])).toList();
    }
  }
}
