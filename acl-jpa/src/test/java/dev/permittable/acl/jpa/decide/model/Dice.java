package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.jpa.support.Engine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;

/** The seeded choices of one history. Values come from small pools, so that they often meet. */
final class Dice {
  static final List<String> ATTRIBUTES =
      List.of("status", "score", "locked", "due", "stage", "amount");

  private final Random random;

  Dice(long seed) {
    // Random gives neighbouring seeds nearly the same first draws.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int cases) {
    return below(cases) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Up to so many distinct choices. */
  <T> List<T> some(List<T> choices, int most) {
    List<T> shuffled = new ArrayList<>(choices);
    Collections.shuffle(shuffled, random);
    return List.copyOf(shuffled.subList(0, Math.min(below(most + 1), shuffled.size())));
  }

  Object value(String attribute) {
    return switch (attribute) {
      case "status" -> pick(List.of("draft", "Draft", "draft ", "dräft", "", "50%'\\"));
      case "score" -> below(4) - 1;
      case "amount" -> new BigDecimal(pick(List.of("0.05", "9.00", "500.00", "5000.00")));
      case "duty" -> pick(World.ROLES);
      case "locked" -> oneIn(2);
      case "due" ->
          World.NOW.plusMillis((below(3) - 1L) * (Engine.reachesMariaDbAsMySql() ? 1000 : 1));
      case "stage" -> pick(List.of(World.Stage.values()));
      default -> throw new IllegalArgumentException(attribute);
    };
  }

  /** A value to compare with, which may be one that the column could not hold. */
  Object operand(String attribute) {
    boolean number = attribute.equals("score") || attribute.equals("amount");
    return number && oneIn(4)
        ? new BigDecimal(pick(List.of("0.5", "0.049", "9.001", "1E+12")))
        : value(attribute);
  }

  /** An id that other types use too, and that a deleted entity may have had. */
  Object id(Class<?> type, int entities) {
    int n = 1 + below(World.SUBJECTS.contains(type) ? 5 : entities / 3);
    return switch (Declared.field(type, "id").getType().getSimpleName()) {
      case "Long" -> Long.valueOf(n);
      case "Integer" -> Integer.valueOf(n);
      case "UUID" -> UUID.nameUUIDFromBytes(new byte[] {(byte) n});
      case "Short" -> Short.valueOf((short) n);
      case "String" ->
          World.SUBJECTS.contains(type)
              ? Integer.toString(n)
              : List.of("1", "01", "a:b", "it's", "%", "é\\").get(n % 6);
      default -> new World.NoteId(List.of("1", "1,1", "a|b\\", "1:").get(n % 4), n / 4);
    };
  }
}
