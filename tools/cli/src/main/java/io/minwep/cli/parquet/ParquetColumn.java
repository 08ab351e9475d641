package io.minwep.cli.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnSchema;
import io.minwep.cli.input.InputException;
import io.minwep.cli.text.Unicode;
import io.minwep.internal.Texts;
import java.math.BigDecimal;
import java.util.HexFormat;

/** Writes the cells of one column as text. A null is empty. */
final class ParquetColumn {
  private final String name;
  private final boolean unsigned;
  private final boolean characters;

  /** Takes whether bytes of no stated kind are text, as older writers leave strings. */
  ParquetColumn(ColumnSchema column, boolean bytesAreText, String file) throws InputException {
    name = column.fieldPath().toString();
    if (!name.equals(column.name()) || column.maxRepetitionLevel() > 0) {
      throw new InputException(
          file, "column " + Texts.quote(name) + " is nested; export it as a column of its own");
    }
    LogicalType kind = column.logicalType();
    unsigned = kind instanceof LogicalType.IntType integer && !integer.isSigned();
    characters =
        kind instanceof LogicalType.StringType
            || kind instanceof LogicalType.EnumType
            || kind instanceof LogicalType.JsonType
            || (kind == null && bytesAreText && column.type() == PhysicalType.BYTE_ARRAY);
  }

  String name() {
    return name;
  }

  String text(RowReader row) {
    if (row.isNull(name)) {
      return "";
    }
    if (characters) {
      byte[] bytes = row.getBinary(name);
      return Unicode.decode(bytes, 0, bytes.length);
    }
    return switch (unsigned ? row.getRawValue(name) : row.getValue(name)) {
      case Integer number when unsigned -> Integer.toUnsignedString(number);
      case Long number when unsigned -> Long.toUnsignedString(number);
      case BigDecimal number -> plain(number);
      case Double number when Math.abs(number) < 0x1p53 -> plain(BigDecimal.valueOf(number));
      case Float number when Math.abs(number) < 0x1p24 -> plain(new BigDecimal(number.toString()));
      case byte[] bytes -> HexFormat.of().formatHex(bytes);
      // Larger floats, which may have been rounded, get an exponent and are no key.
      case Object other -> other.toString();
    };
  }

  /** Writes a whole number without its fraction. */
  private static String plain(BigDecimal number) {
    BigDecimal least = number.stripTrailingZeros();
    return (least.scale() <= 0 ? least : number).toPlainString();
  }
}
