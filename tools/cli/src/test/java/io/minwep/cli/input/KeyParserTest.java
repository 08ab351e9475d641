package io.minwep.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.minwep.internal.format.KeyEncoding;
import java.io.IOException;
import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyParserTest {
  @Property(seed = "1", tries = 5000)
  void anIntegerIsReadExactlyOrRefused(
      @ForAll KeyEncoding type,
      @ForAll @IntRange(max = 66) int power,
      @ForAll @IntRange(min = -2, max = 2) int offset,
      @ForAll boolean negative)
      throws IOException {
    BigInteger size = BigInteger.TWO.pow(power).add(BigInteger.valueOf(offset));
    BigInteger value = negative ? size.negate() : size;
    int bits = type.bytes() * 8;
    boolean signed = type == KeyEncoding.I64 || type == KeyEncoding.I32;
    if (signed ? value.bitLength() < bits : value.signum() >= 0 && value.bitLength() <= bits) {
      assertThat(parse(type, value.toString())).isEqualTo(value.longValue());
    } else {
      assertThatIOException()
          .isThrownBy(() -> parse(type, value.toString()))
          .withMessageContaining("'" + value + "' is out of range");
    }
  }

  @ParameterizedTest
  @CsvSource({"1.0.0.2, 16777218", "010.000.000.001, 167772161", "16777218, 16777218", "-0, 0"})
  void anAddressIsDottedOrAnInteger(String text, long key) throws IOException {
    assertThat(parse(KeyEncoding.IPV4, text)).isEqualTo(key);
  }

  @ParameterizedTest
  @CsvSource({
    "I64, -, whole number",
    "I64, 0x10, whole number",
    "I64, 1 2, whole number",
    "I64, \u0663, digits 0 to 9",
    "I64, 4.00001E+15, spreadsheet",
    "I64, 10.0.0.1, --type ipv4",
    "I64, 18446744073709551615, --type u64",
    "U32, -1, --type i64",
    "I64, 1\u001b[2J, '1\\u001b[2J'",
    "IPV4, 1.2.3, one address",
    "IPV4, 1.2.3.4.5, one address",
    "IPV4, 1.2.3.256, one address",
    "IPV4, 1..3.4, one address"
  })
  void aRefusalNamesTheLikelyRemedy(KeyEncoding type, String text, String hint) {
    assertThatIOException().isThrownBy(() -> parse(type, text)).withMessageContaining(hint);
  }

  private static long parse(KeyEncoding type, String text) throws IOException {
    return new KeyParser(type).parseArgument(text, "here");
  }
}
