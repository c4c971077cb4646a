import java.io.File;
import java.util.*;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.factories.FactoryUtil;

/** Apache's own connector for a table. There is none where a part of it is missing here, or an option is hidden. */
@SuppressWarnings("deprecation")
class Apache {
  /** What stands in place of a secret, or of a variable that DLI fills in. */
  private static final Pattern HIDDEN = Pattern.compile("\\[secret]|\\{\\{\\w+}}|^\\*+$");
  /** Planning takes any text for these keys, so it does not matter that the real one is hidden. */
  private static final Pattern ANY_TEXT =
      Pattern.compile("(properties|debezium)\\..*|username|password|hostname|zookeeper\\.quorum|topic|index|path");
  /** DLI has more connectors, formats and JDBC dialects than Apache, and a job can bring classes of its own. */
  private static final Pattern MISSING = Pattern.compile(
      "Could not find any (format |jdbc dialect )?factory|Cannot handle such jdbc url|ClassNotFoundException|NoClassDefFoundError");
  /** A source lists its partitions while it is planned, so it gets a local folder that does not exist. */
  private static final String NOWHERE = new File("nowhere").getAbsoluteFile().toURI().toString();

  static Optional<DynamicTableSource> source(StandIn.Use use, Script.Connector known) {
    var context = use.context();
    return create(use, known, options -> FactoryUtil.createTableSource(null, context.getObjectIdentifier(),
        context.getCatalogTable().copy(options), context.getConfiguration(), context.getClassLoader(), false));
  }

  static Optional<DynamicTableSink> sink(StandIn.Use use, Script.Connector known) {
    var context = use.context();
    return create(use, known, options -> FactoryUtil.createTableSink(null, context.getObjectIdentifier(),
        context.getCatalogTable().copy(options), context.getConfiguration(), context.getClassLoader(), false));
  }

  private static <T> Optional<T> create(StandIn.Use use, Script.Connector known, Function<Map<String, String>, T> factory) {
    var options = withoutDli(use.options(), known);
    var hidesTooMuch = options.entrySet().stream()
        .anyMatch(option -> HIDDEN.matcher(option.getValue()).find() && !ANY_TEXT.matcher(option.getKey()).matches());
    if (hidesTooMuch) return Optional.empty();
    try {
      return Optional.of(factory.apply(options));
    } catch (RuntimeException | LinkageError error) {
      if (Glue.causesOf(error).stream().anyMatch(MISSING.asPredicate())) return Optional.empty();
      throw error;
    }
  }

  private static Map<String, String> withoutDli(Map<String, String> given, Script.Connector known) {
    var options = new HashMap<>(given);
    // For these keys, the value is only the name under which DEW keeps the real one.
    for (var key : given.getOrDefault("dew.csms.decrypt.fields", "").split(",")) options.replace(key.trim(), "[secret]");
    // DLI fills in the login of a datasource authentication, and this connector cannot do without one.
    if (given.containsKey("pwd_auth_name") && !given.get("connector").contains("kafka")) {
      for (var key : List.of("username", "password")) options.putIfAbsent(key, "[secret]");
    }
    options.keySet().removeIf(key -> key.startsWith("dew.") || key.endsWith("_auth_name") || key.matches(known.ownKeys));
    options.replace("path", NOWHERE);
    return options;
  }
}
