package dev.permittable.bench;

import static dev.permittable.bench.Entities.DESTROY;
import static dev.permittable.bench.Entities.EDIT;
import static dev.permittable.bench.Entities.SHOW;

import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/**
 * Who may do what, as arithmetic on an article's number. The loader turns it into SQL, and the
 * contenders' answers are compared with what it gives in Java.
 */
record Data(int entities) {
  static final String INSERT_ENTRIES =
      "insert into acl_permission (entity_id, entity_type, subject, route, access, seeded, tenant, created_at, updated_at)";
  static final int USERS = 10_000;
  static final int ROLES = 200;
  static final long ME = 1;
  static final List<String> MY_ROLES = List.of("r1", "r2", "r3");
  static final int PAGE = 20;

  /** An article outside the numbering, oldest of all, with an entry for each of this many users. */
  static final long SHARED = 0;

  static final int SHARED_WITH = 100_000;

  /** The measured user may edit one article in this many, so about 200 at any size. */
  int stride() {
    return entities / 200;
  }

  int sharedWith() {
    return Math.min(SHARED_WITH, entities);
  }

  /** The subject of the entry that allows editing article {@code n}. */
  String editorSql() {
    return "case when mod(n, %d) = 1 then 'User:1' when mod(n, %d) = %d then 'role:r2' else concat('User:', 2 + mod(n * 7919, %d)) end"
        .formatted(2 * stride(), 2 * stride(), stride() + 1, USERS - 1);
  }

  String editor(long n) {
    return n % (2L * stride()) == 1
        ? "User:1"
        : n % stride() == 1 ? "role:r2" : "User:" + (2 + n * 7919 % (USERS - 1));
  }

  boolean may(String route, long n) {
    return switch (route) {
      case SHOW -> n % 50 != 7;
      case EDIT -> n % stride() == 1;
      case DESTROY -> MY_ROLES.contains("r" + n % ROLES);
      default -> throw new IllegalArgumentException(route);
    };
  }

  /** Posts are in sections of 10, and sections in sites of 5. */
  boolean mayEditPost(long n) {
    long section = (n - 1) / 10;
    return n % (2L * stride()) == 1 || section == 3 || section / 5 == entities / 100;
  }

  List<Long> newest(LongPredicate allowed) {
    return LongStream.iterate(entities, n -> n > 0, n -> n - 1)
        .filter(allowed)
        .limit(PAGE)
        .boxed()
        .toList();
  }

  /** The shared article follows the mask. */
  long count(String route) {
    return LongStream.rangeClosed(1, entities).filter(n -> may(route, n)).count()
        + (route.equals(SHOW) ? 1 : 0);
  }
}
