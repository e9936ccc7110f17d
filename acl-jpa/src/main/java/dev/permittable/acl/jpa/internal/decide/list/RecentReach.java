package dev.permittable.acl.jpa.internal.decide.list;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers for a minute how far actors were found to reach, so that their next pages need no look.
 * That only chooses a shape of SQL, so a stale or mistaken memory costs time and changes no answer.
 * Thread-safe.
 */
public final class RecentReach {
  private static final long LIFETIME = TimeUnit.MINUTES.toNanos(1);
  private static final int SLOTS = 4096;

  private record Finding(int question, boolean wide, long time) {}

  private final AtomicReferenceArray<@Nullable Finding> findings =
      new AtomicReferenceArray<>(SLOTS);

  /**
   * Whether the reach is wide.
   *
   * @param question a hash of who asks, and for which list
   * @param inherits whether a single entry could widen a narrow reach, which is then not
   *     remembered: the narrow shape is slow for a wide reach, while the wide one gives up early
   */
  boolean isWide(int question, boolean inherits, BooleanSupplier look) {
    int slot = Math.floorMod(question, SLOTS);
    Finding known = findings.get(slot);
    long now = System.nanoTime();
    if (known != null && known.question() == question && now - known.time() < LIFETIME) {
      return known.wide();
    }
    boolean wide = look.getAsBoolean();
    if (wide || !inherits) {
      findings.set(slot, new Finding(question, wide, now));
    }
    return wide;
  }
}
