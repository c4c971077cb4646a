import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.SchemaRelationProvider;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Map;

/** Stands in for DLI's own data sources, so that Spark's catalog takes their tables. It connects to nothing. */
public abstract class StubSource implements SchemaRelationProvider, DataSourceRegister {
  public static class Css extends StubSource {}

  public static class HBase extends StubSource {}

  public static class CloudTable extends StubSource {}

  @Override
  public String shortName() {
    return getClass().getSimpleName();
  }

  @Override
  public BaseRelation createRelation(SQLContext context, Map<String, String> options, StructType columns) {
    return new BaseRelation() {
      @Override
      public SQLContext sqlContext() {
        return context;
      }

      @Override
      public StructType schema() {
        return columns;
      }
    };
  }
}
