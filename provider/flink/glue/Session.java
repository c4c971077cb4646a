import java.util.*;
import org.apache.flink.table.api.*;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.operations.*;
import org.apache.flink.table.operations.ddl.CreateTableOperation;

/** A new, empty catalog for one script. Each table that the script creates is handed to a `Wiring`. */
class Session {
  final TableEnvironmentInternal flink;

  Session(Script script, StandIn.Wiring wiring) {
    StandIn.wiring = wiring;
    var mode = script.config.getOrDefault("execution.runtime-mode", "streaming");
    var settings = EnvironmentSettings.newInstance();
    settings = mode.equalsIgnoreCase("batch") ? settings.inBatchMode() : settings.inStreamingMode();
    flink = (TableEnvironmentInternal) TableEnvironment.create(settings.build());
    script.config.forEach(flink.getConfig().getConfiguration()::setString);
  }

  /** Executes a statement that changes the catalog. Of one that would start a job, it returns the queries instead. */
  @SuppressWarnings("unchecked")
  List<Operation> take(String statement) throws Exception {
    Operation operation = flink.getParser().parse(statement).get(0);
    if (operation instanceof ModifyOperation || operation instanceof QueryOperation) return List.of(operation);
    // Flink 1.12 lacks the classes that are named in text.
    var kind = operation.getClass().getSimpleName();
    if (kind.equals("StatementSetOperation")) {
      return (List<Operation>) operation.getClass().getMethod("getOperations").invoke(operation);
    }
    if (operation instanceof CreateTableOperation creation) create(creation);
    else if (!kind.matches("(Set|Reset|BeginStatementSet|EndStatementSet)Operation")) flink.executeSql(statement);
    return List.of();
  }

  private void create(CreateTableOperation creation) {
    var table = creation.getCatalogTable().copy(StandIn.redirect(creation.getCatalogTable().getOptions()));
    var catalogs = flink.getCatalogManager();
    if (creation.isTemporary()) catalogs.createTemporaryTable(table, creation.getTableIdentifier(), creation.isIgnoreIfExists());
    else catalogs.createTable(table, creation.getTableIdentifier(), creation.isIgnoreIfExists());
  }
}
