package dev.permittable.acl.jpa.internal.table;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Names each record, so that those of one instant keep their order. The database gives no number,
 * since a cluster's would not be in order either, and a sequence would need a grant of its own.
 */
final class ChangeIds {
  private static final HexFormat HEX = HexFormat.of();
  private static final String NODE = HEX.toHexDigits(new SecureRandom().nextLong());
  private static final AtomicLong LAST = new AtomicLong();

  private ChangeIds() {}

  /** The real time in microseconds, made to rise with each call, and then this process. */
  static String next() {
    Instant now = Instant.now();
    long micros = now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
    return HEX.toHexDigits(LAST.updateAndGet(last -> Math.max(last + 1, micros))) + NODE;
  }
}
