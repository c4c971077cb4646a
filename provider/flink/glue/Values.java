import com.google.gson.*;
import java.math.BigDecimal;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;
import java.util.stream.IntStream;
import org.apache.flink.table.data.*;
import org.apache.flink.table.runtime.typeutils.ArrayDataSerializer;
import org.apache.flink.table.types.logical.*;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;
import org.apache.flink.util.StringUtils;

/**
 * A value in its three forms. In JSON, as `rows/wire.ts` describes it. Flink's own. And a plain one that can be compared,
 * which differs from JSON only in that a number is not text.
 */
class Values {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSSSSS");
  private static final long DAY_MS = 86_400_000;

  /** `size` is a length or a precision. `names` are those of a row's fields. */
  record Type(String root, String text, boolean isNullable, int size, int scale, List<Type> children, List<String> names) {}

  static Type describe(LogicalType type) {
    var root = type.getTypeRoot();
    var size = switch (root) {
      case CHAR, VARCHAR, BINARY, VARBINARY -> LogicalTypeChecks.getLength(type);
      case DECIMAL, TIMESTAMP_WITHOUT_TIME_ZONE, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> LogicalTypeChecks.getPrecision(type);
      default -> 0;
    };
    return new Type(root.name(), type.copy(true).asSummaryString().replaceAll(" \\*\\w+\\*$", ""), type.isNullable(), size,
        type instanceof DecimalType decimal ? decimal.getScale() : 0, type.getChildren().stream().map(Values::describe).toList(),
        type instanceof RowType row ? row.getFieldNames() : List.of());
  }

  static Object fromJson(LogicalType type, JsonElement json) {
    if (json.isJsonNull()) return null;
    var inner = type.getChildren();
    var text = json.isJsonPrimitive() ? json.getAsString() : "";
    var items = json.isJsonArray() ? json.getAsJsonArray().asList() : List.<JsonElement>of();
    return switch (type.getTypeRoot()) {
      case BOOLEAN -> json.getAsBoolean();
      case TINYINT -> Byte.valueOf(text);
      case SMALLINT -> Short.valueOf(text);
      case INTEGER, INTERVAL_YEAR_MONTH -> Integer.valueOf(text);
      case BIGINT, INTERVAL_DAY_TIME -> Long.valueOf(text);
      case FLOAT -> Float.valueOf(text);
      case DOUBLE -> Double.valueOf(text);
      case DECIMAL -> DecimalData.fromBigDecimal(new BigDecimal(text), ((DecimalType) type).getPrecision(), ((DecimalType) type).getScale());
      case CHAR, VARCHAR -> StringData.fromString(text);
      case BINARY, VARBINARY -> StringUtils.hexStringToByte(text);
      case DATE -> (int) LocalDate.parse(text).toEpochDay();
      case TIME_WITHOUT_TIME_ZONE -> (int) (LocalTime.parse(text).toNanoOfDay() / 1_000_000);
      case TIMESTAMP_WITHOUT_TIME_ZONE, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> TimestampData.fromLocalDateTime(LocalDateTime.parse(text));
      case ARRAY -> {
        var array = new GenericArrayData(items.stream().map(item -> fromJson(inner.get(0), item)).toArray());
        // Flink 1.12 can copy an array that holds NULL only in its binary form.
        yield items.contains(JsonNull.INSTANCE) ? new ArrayDataSerializer(inner.get(0)).toBinaryArray(array) : array;
      }
      case ROW -> GenericRowData.of(IntStream.range(0, inner.size()).mapToObj(at -> fromJson(inner.get(at), items.get(at))).toArray());
      case MAP, MULTISET -> {
        var map = new LinkedHashMap<Object, Object>();
        for (var item : items) {
          var entry = item.getAsJsonArray();
          map.put(fromJson(inner.get(0), entry.get(0)), fromJson(valueTypeOf(type), entry.get(1)));
        }
        yield new GenericMapData(map);
      }
      default -> throw unsupported(type);
    };
  }

  static Object plain(LogicalType type, Object value) {
    if (value == null) return null;
    var inner = type.getChildren();
    return switch (type.getTypeRoot()) {
      case BOOLEAN -> value;
      case TINYINT, SMALLINT, INTEGER, BIGINT, INTERVAL_YEAR_MONTH, INTERVAL_DAY_TIME -> ((Number) value).longValue();
      case FLOAT, DOUBLE -> ((Number) value).doubleValue();
      case DECIMAL -> ((DecimalData) value).toBigDecimal().stripTrailingZeros();
      case CHAR, VARCHAR -> value.toString();
      case BINARY, VARBINARY -> StringUtils.byteToHexString((byte[]) value);
      case DATE -> LocalDate.ofEpochDay((int) value).toString();
      case TIME_WITHOUT_TIME_ZONE -> TIME.format(LocalTime.ofNanoOfDay(Math.floorMod((int) value, DAY_MS) * 1_000_000));
      case TIMESTAMP_WITHOUT_TIME_ZONE, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> {
        var time = ((TimestampData) value).toLocalDateTime();
        yield time.toLocalDate() + "T" + TIME.format(time);
      }
      case ARRAY -> elements(inner.get(0), (ArrayData) value);
      case ROW -> IntStream.range(0, inner.size())
          .mapToObj(at -> plain(inner.get(at), RowData.createFieldGetter(inner.get(at).copy(true), at).getFieldOrNull((RowData) value)))
          .toList();
      case MAP, MULTISET -> {
        var keys = elements(inner.get(0), ((MapData) value).keyArray());
        var values = elements(valueTypeOf(type), ((MapData) value).valueArray());
        yield IntStream.range(0, keys.size()).mapToObj(at -> Arrays.asList(keys.get(at), values.get(at))).sorted(Values::compare).toList();
      }
      default -> throw unsupported(type);
    };
  }

  static Object toJson(Object plain) {
    if (plain instanceof List<?> list) return list.stream().map(Values::toJson).toList();
    if (plain instanceof BigDecimal decimal) return decimal.toPlainString();
    return plain instanceof Number ? plain.toString() : plain;
  }

  /** Orders plain values of one type, with NULL first. */
  @SuppressWarnings("unchecked")
  static int compare(Object a, Object b) {
    if (a == null || b == null) return Boolean.compare(a != null, b != null);
    if (a instanceof List<?> list) return Arrays.compare(list.toArray(), ((List<?>) b).toArray(), Values::compare);
    return ((Comparable<Object>) a).compareTo(b);
  }

  private static List<Object> elements(LogicalType type, ArrayData array) {
    var getter = ArrayData.createElementGetter(type.copy(true));
    return IntStream.range(0, array.size()).mapToObj(at -> plain(type, getter.getElementOrNull(array, at))).toList();
  }

  /** A multiset maps each element to its count. */
  private static LogicalType valueTypeOf(LogicalType type) {
    return type instanceof MapType map ? map.getValueType() : new IntType();
  }

  private static RuntimeException unsupported(LogicalType type) {
    return new UnsupportedOperationException("A value of the type " + type + " has no form in JavaScript.");
  }
}
