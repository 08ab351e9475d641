package io.minwep.cli.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.row.StructAccessor;
import dev.hardwood.schema.ColumnSchema;
import io.minwep.cli.input.Field;
import io.minwep.cli.input.InputException;
import io.minwep.cli.text.NestedFields;
import io.minwep.cli.text.Unicode;
import io.minwep.internal.format.KeyEncoding;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column as fields. */
final class ParquetColumn {
  final ColumnSchema schema;

  private final boolean unsigned;
  private final boolean characters;
  private final UnannotatedBytes unannotated;

  /** Takes the type wanted of the cells, or null for a value of bytes. */
  ParquetColumn(ColumnSchema schema, @Nullable KeyEncoding wanted, Supplier<String> place) {
    this.schema = schema;
    LogicalType kind = schema.logicalType();
    unsigned = kind instanceof LogicalType.IntType integer && !integer.isSigned();
    characters =
        kind instanceof LogicalType.StringType
            || kind instanceof LogicalType.EnumType
            || kind instanceof LogicalType.JsonType;
    unannotated =
        new UnannotatedBytes(wanted, schema.type() == PhysicalType.FIXED_LEN_BYTE_ARRAY, place);
  }

  Field read(StructAccessor row) throws InputException {
    StructAccessor parent = row;
    List<String> path = schema.fieldPath().elements();
    for (String group : path.subList(0, path.size() - 1)) {
      if (parent.isNull(group)) {
        return Field.NULL;
      }
      parent = parent.getStruct(group);
    }
    String name = path.getLast();
    if (parent.isNull(name)) {
      return Field.NULL;
    }
    if (characters) {
      byte[] bytes = parent.getBinary(name);
      return Field.of(Unicode.decode(bytes, 0, bytes.length));
    }
    return switch (unsigned ? parent.getRawValue(name) : parent.getValue(name)) {
      case Integer number when unsigned -> literal(Integer.toUnsignedString(number));
      case Long number when unsigned -> literal(Long.toUnsignedString(number));
      case BigDecimal number -> plain(number);
      case Double number when Math.abs(number) < 0x1p53 -> plain(BigDecimal.valueOf(number));
      case Float number when Math.abs(number) < 0x1p24 -> plain(new BigDecimal(number.toString()));
      case byte[] bytes -> Field.of(unannotated.toText(bytes));
      // Larger floats may have been rounded. They get an exponent, and so are refused as keys.
      case Object other -> NestedFields.toField(other);
    };
  }

  /** Throws if the column's bytes turned out to be ambiguous. */
  void finish() throws InputException {
    unannotated.checkUnambiguous();
  }

  /** Writes a whole number without its fraction. */
  private static Field plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return literal((stripped.scale() <= 0 ? stripped : number).toPlainString());
  }

  private static Field literal(String number) {
    return new Field(number, Field.Kind.LITERAL);
  }
}
