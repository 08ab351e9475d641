package io.minwep.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
  @ParameterizedTest
  @CsvSource({
    "::, ::",
    "[::1], ::1",
    "2001:DB8:0:0:0:0:0:1, 2001:db8::1",
    "1:2:3:4:5:6:7::, 1:2:3:4:5:6:7:0",
    "00001::, 1::",
    "::ffff:1.2.3.4, 1.2.3.4",
    "1:2:3:4:5:6:1.2.3.4, 1:2:3:4:5:6:102:304",
    "::01.2.3.4, ::102:304"
  })
  void readsEveryFormOfIpv6(String text, String canonical) {
    assertThat(Addresses.format(Addresses.parse(text))).isEqualTo(canonical);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":",
        ":::",
        ":1::",
        "1::2:",
        "1::2::3",
        "10000::",
        "[::1",
        "::1.2.3",
        "1.2.3.4::",
        "::+1",
        "fe80::1%eth0",
        "1:2:3:4::5:6:7:8",
        "::1.2.3.256",
        "localhost",
        "::\uff11"
      })
  void refusesAnythingElse(String text) {
    assertThatThrownBy(() -> Addresses.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void agreesWithTheJdkOnRandomText() throws ReflectiveOperationException {
    assumeTrue(Runtime.version().feature() >= 25);
    Method jdk = Inet6Address.class.getMethod("ofLiteral", String.class);
    String[] pieces = {
      ":", ":", "::", "1:", "1:", "ab:", "0", "ffff", "00001", "1.2.3.4", ".", "256", "g", "1:2:3:"
    };
    SplittableRandom random = new SplittableRandom(1);
    int valid = 0;
    for (int round = 0; round < 30_000; round++) {
      String text =
          random
              .ints(random.nextInt(1, 9), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      if (text.contains(":")) {
        String expected =
            outcome(() -> Addresses.widen(((InetAddress) jdk.invoke(null, text)).getAddress()));
        assertEquals(expected, outcome(() -> Addresses.parse(text)), text);
        valid += expected.isEmpty() ? 0 : 1;
      }
    }
    assertThat(valid).isGreaterThan(500);
  }

  private static String outcome(Callable<byte[]> parse) {
    try {
      return HexFormat.of().formatHex(parse.call());
    } catch (IllegalArgumentException | InvocationTargetException refused) {
      return "";
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
