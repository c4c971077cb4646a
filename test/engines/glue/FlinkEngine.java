import java.util.*;
import java.util.concurrent.*;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.table.annotation.*;
import org.apache.flink.table.api.*;
import org.apache.flink.table.catalog.*;
import org.apache.flink.table.functions.*;
import org.apache.flink.table.types.logical.*;
import org.apache.flink.types.Row;

/** The product's glue, with what only tests ask of Flink: jobs with real connectors, savepoints, and its catalog. */
@SuppressWarnings("deprecation")
public class FlinkEngine {
  /** Either `plan`, or statements that are executed to their end in a new catalog. */
  static class Question {
    Script plan;
    List<String> statements = List.of();
    /** Is planned after the statements. */
    String query;
    /** Is read back after the statements. */
    String table;
    /** Starts this INSERT after the statements, and leaves it running. */
    String start;
    /** Flink's configuration for that job, such as the savepoint to resume from. */
    Map<String, String> settings;
    /** Stops that job with a savepoint in this folder. The answer is the savepoint's path. */
    String stopInto;
  }

  static JobClient job;

  public static void main(String[] args) throws Exception {
    Glue.serve(Question.class, FlinkEngine::answer);
  }

  static Object answer(Question question) throws Exception {
    if (question.plan != null) return Planner.plan(question.plan);
    if (question.stopInto != null) return stop(question.stopInto);
    var flink = question.settings != null
        ? configured(Configuration.fromMap(question.settings))
        : TableEnvironment.create(EnvironmentSettings.newInstance().inStreamingMode().build());
    Configuration settings = flink.getConfig().getConfiguration();
    settings.setString("parallelism.default", "1");
    settings.setString("rest.bind-port", "0");
    for (var key : List.of("rest.bind-address", "jobmanager.bind-host", "taskmanager.bind-host")) {
      settings.setString(key, "127.0.0.1");
    }
    for (var statement : question.statements) flink.executeSql(statement).await(2, TimeUnit.MINUTES);
    if (question.query != null) flink.explainSql(question.query);
    if (question.start != null) job = flink.executeSql(question.start).getJobClient().get();
    if (question.table == null) return true;
    var catalog = flink.getCatalog(flink.getCurrentCatalog()).get();
    return describe((CatalogTable) catalog.getTable(new ObjectPath(flink.getCurrentDatabase(), question.table)));
  }

  /** Only 1.15 is asked about savepoints. This and `stop` name in text what 1.12 lacks. */
  static TableEnvironment configured(Configuration settings) throws Exception {
    return (TableEnvironment) TableEnvironment.class.getMethod("create", Configuration.class).invoke(null, settings);
  }

  static Object stop(String folder) throws Exception {
    var formats = Class.forName("org.apache.flink.core.execution.SavepointFormatType");
    var stop = JobClient.class.getMethod("stopWithSavepoint", boolean.class, String.class, formats);
    var path = (Future<?>) stop.invoke(job, false, folder, formats.getField("CANONICAL").get(null));
    return path.get(2, TimeUnit.MINUTES);
  }

  static Map<String, Object> describe(CatalogTable table) {
    TableSchema schema = table.getSchema();
    return Map.of(
        "columns", schema.getTableColumns().stream().map(FlinkEngine::describe).toList(),
        "primaryKey", schema.getPrimaryKey().map(key -> key.getColumns()).orElse(List.of()),
        "watermarks", schema.getWatermarkSpecs().stream()
            .map(mark -> Map.of("column", mark.getRowtimeAttribute(), "as", mark.getWatermarkExpr())).toList(),
        "partitionedBy", table.getPartitionKeys(),
        "comment", Objects.toString(table.getComment(), ""),
        "options", table.getOptions());
  }

  static Map<String, Object> describe(TableColumn column) {
    var name = column.getName();
    if (column instanceof TableColumn.ComputedColumn computed) return Map.of("name", name, "as", computed.getExpression());
    var type = describe(column.getType().getLogicalType());
    if (!(column instanceof TableColumn.MetadataColumn metadata)) return Map.of("name", name, "type", type);
    var key = metadata.getMetadataAlias().orElse(name);
    return Map.of("name", name, "type", type, "metadata", key, "virtual", metadata.isVirtual());
  }

  static Map<String, Object> describe(LogicalType type) {
    var parts = type.getChildren().stream().map(FlinkEngine::describe).toList();
    return Map.of(
        "name", parts.isEmpty() ? type.copy(true).asSerializableString() : type.getTypeRoot().name(),
        "nullable", type.isNullable(),
        "parts", parts,
        "fields", type instanceof RowType row ? row.getFieldNames() : List.of());
  }

  /**
   * A user's table function, `FlinkEngine$Words`. Without a hint for the input, Flink 1.12 looks for the names of the
   * parameters in the class file, which is too new for it.
   */
  @FunctionHint(input = @DataTypeHint("STRING"), output = @DataTypeHint("ROW<word STRING, letters INT>"))
  public static class Words extends TableFunction<Row> {
    public void eval(String text) {}
  }

  /** A user's scalar function that returns a row, `FlinkEngine$Halves`. */
  @FunctionHint(input = @DataTypeHint("STRING"), output = @DataTypeHint("ROW<head STRING, tail STRING>"))
  public static class Halves extends ScalarFunction {
    public Row eval(String text) { return null; }
  }
}
