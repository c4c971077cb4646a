import java.util.*;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.table.api.*;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.factories.*;
import org.apache.flink.table.types.DataType;

/**
 * The connector that every table of a script is given in place of its own. Flink asks it for each use of a table, with
 * the options of `LIKE` and of hints merged in, and it passes the question on to the script's `Wiring`.
 */
@SuppressWarnings("deprecation")
public class StandIn implements DynamicTableSourceFactory, DynamicTableSinkFactory {
  private static final String NAME = "stand-in";
  /** Keeps the name of the table's own connector. */
  private static final String STANDS_FOR = "stand-in.for";

  /** What the tables of a script are connected to. */
  interface Wiring {
    DynamicTableSource source(Use use);
    DynamicTableSink sink(Use use);
  }

  /** Flink makes the instances of this class itself. One script is handled at a time. */
  static Wiring wiring;

  /** One use of a table. `options` are as the script has them. */
  record Use(Context context, String connector, Map<String, String> options) {
    String name() { return context.getObjectIdentifier().getObjectName(); }
    TableSchema schema() { return context.getCatalogTable().getSchema(); }

    /** Whatever metadata the table's columns ask for. */
    Map<String, DataType> metadata() {
      var metadata = new LinkedHashMap<String, DataType>();
      for (var column : schema().getTableColumns()) {
        if (column instanceof TableColumn.MetadataColumn each) {
          metadata.put(each.getMetadataAlias().orElse(each.getName()), each.getType());
        }
      }
      return metadata;
    }
  }

  /** The options with which a table comes here. One that names no connector is left for Flink to refuse. */
  static Map<String, String> redirect(Map<String, String> options) {
    var redirected = new HashMap<>(options);
    var legacy = redirected.remove("connector.type");
    var own = legacy != null ? legacy + " (connector.type)" : redirected.get("connector");
    if (own != null && !own.equals(NAME)) redirected.putAll(Map.of("connector", NAME, STANDS_FOR, own));
    return redirected;
  }

  private static Use useOf(Context context) {
    var options = new HashMap<>(context.getCatalogTable().getOptions());
    var connector = Objects.requireNonNullElse(options.remove(STANDS_FOR), "");
    options.put("connector", connector);
    return new Use(context, connector, options);
  }

  public String factoryIdentifier() { return NAME; }
  public Set<ConfigOption<?>> requiredOptions() { return Set.of(); }
  public Set<ConfigOption<?>> optionalOptions() { return Set.of(); }
  public DynamicTableSource createDynamicTableSource(Context context) { return wiring.source(useOf(context)); }
  public DynamicTableSink createDynamicTableSink(Context context) { return wiring.sink(useOf(context)); }
}
