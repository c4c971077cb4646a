import java.util.*;
import java.util.stream.IntStream;
import org.apache.flink.table.api.TableColumn;
import org.apache.flink.table.data.*;
import org.apache.flink.table.types.logical.*;

/** The columns of a table that a test gives or gets. Flink's rows have another order: the metadata comes last. */
class Layout {
  /** In the order of the table's declaration. */
  final RowType type;
  /** The positions of the primary key in `type`. */
  final List<Integer> key;
  private final List<TableColumn> columns;
  /** For each field of Flink's rows, its position in `type`. */
  private List<Integer> positions;

  Layout(StandIn.Use use, boolean isRead) {
    columns = use.schema().getTableColumns().stream()
        .filter(column -> column.isPersisted() || isRead && column instanceof TableColumn.MetadataColumn).toList();
    type = new RowType(columns.stream().map(column -> new RowType.RowField(column.getName(), column.getType().getLogicalType())).toList());
    key = use.schema().getPrimaryKey().map(found -> found.getColumns().stream().map(type::getFieldIndex).toList()).orElse(List.of());
    appendMetadata(List.of());
  }

  void appendMetadata(List<String> keys) {
    var metadata = columns.stream()
        .map(column -> column instanceof TableColumn.MetadataColumn each ? each.getMetadataAlias().orElse(each.getName()) : null).toList();
    var physical = IntStream.range(0, columns.size()).filter(at -> columns.get(at).isPhysical());
    positions = IntStream.concat(physical, keys.stream().mapToInt(metadata::indexOf)).boxed().toList();
  }

  LogicalType typeInFlink(int field) {
    return type.getTypeAt(positions.get(field));
  }

  GenericRowData toFlink(GenericRowData row) {
    return GenericRowData.of(positions.stream().map(row::getField).toArray());
  }

  List<Object> plainOf(RowData inFlink) {
    var values = new Object[columns.size()];
    for (var field = 0; field < positions.size(); field++) {
      var value = RowData.createFieldGetter(typeInFlink(field).copy(true), field).getFieldOrNull(inFlink);
      values[positions.get(field)] = Values.plain(typeInFlink(field), value);
    }
    return Arrays.asList(values);
  }
}
