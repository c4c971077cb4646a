import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.table.api.*;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.catalog.*;
import org.apache.flink.table.operations.*;
import org.apache.flink.table.types.logical.*;

/** Flink 1.12 or 1.15, whichever is on the class path. Answers each line of JSON with one, in a new catalog. */
@SuppressWarnings("deprecation")
public class FlinkEngine {
  /**
   * The statements are executed to their end. Then the script and each query are planned, and the named table is read
   * back.
   */
  static class Question {
    List<String> statements = List.of();
    List<String> script = List.of();
    List<String> queries = List.of();
    String table;
    /** Starts this INSERT after the statements, and leaves it running. */
    String start;
    /** Flink's configuration for that job, such as the savepoint to resume from. */
    Map<String, String> settings;
    /** Stops that job with a savepoint in this folder. The answer is the savepoint's path. */
    String stopInto;
  }

  static JobClient job;

  public static void main(String[] args) throws IOException {
    var answers = new PrintStream(System.out, true, UTF_8);
    System.setOut(System.err);
    var gson = new Gson();
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      Map<String, Object> reply;
      try {
        reply = Map.of("result", answer(gson.fromJson(line, Question.class)));
      } catch (Exception | AssertionError | LinkageError | StackOverflowError | scala.NotImplementedError error) {
        var causes = new StringJoiner("\n");
        for (Throwable cause = error; cause != null; cause = cause.getCause()) causes.add(cause.toString());
        reply = Map.of("error", causes.toString());
      }
      answers.println(gson.toJson(reply));
    }
    System.exit(0);
  }

  static Object answer(Question question) throws Exception {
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
    for (var statement : question.script) plan((TableEnvironmentInternal) flink, statement);
    for (var query : question.queries) flink.explainSql(query);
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

  /** Plans a statement that would start a job, and executes any other. Flink 1.12 lacks the classes that are named in text. */
  @SuppressWarnings("unchecked")
  static void plan(TableEnvironmentInternal flink, String statement) throws Exception {
    Operation operation = flink.getParser().parse(statement).get(0);
    var kind = operation.getClass().getSimpleName();
    if (operation instanceof ModifyOperation || operation instanceof QueryOperation) {
      flink.explainInternal(List.of(operation));
    } else if (kind.equals("StatementSetOperation")) {
      flink.explainInternal((List<Operation>) operation.getClass().getMethod("getOperations").invoke(operation));
    } else if (!kind.matches("(Set|Reset|BeginStatementSet|EndStatementSet)Operation")) {
      flink.executeSql(statement);
    }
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
}
