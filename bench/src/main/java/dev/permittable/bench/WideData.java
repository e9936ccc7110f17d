package dev.permittable.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Who reaches which leaves, as arithmetic. Each parent has ten leaves, scattered in time. A
 * folder's parent is its number without the last digit, and below the top one hangs a deep chain.
 */
record WideData(int leaves) {
  /** An actor, by how much of the leaves it reaches. */
  enum Reach {
    ALL("", 11),
    THIRD("-30", 12),
    HUNDREDTH("-1", 13),
    FEW("-0.01", 14),
    ONE_PARENT("", 15);

    final String suffix;
    final long user;

    Reach(String suffix, long user) {
      this.suffix = suffix;
      this.user = user;
    }
  }

  static final int DEEP = 40;

  /** A file that two users were given, besides those who reach it through its folders. */
  static final long SHARED_FILE = 1;

  private static final List<Long> GIVEN_TO = List.of(21L, 22L);

  int parents() {
    return leaves / 10;
  }

  long parentOf(long leaf) {
    return leaf > leaves ? deepest() : leaf * 7919 % parents();
  }

  long deepest() {
    return (long) parents() + DEEP - 1;
  }

  List<Long> folders(Reach reach) {
    return switch (reach) {
      case ALL -> List.of(0L);
      case THIRD -> List.of(1L, 2L, 3L);
      case HUNDREDTH -> List.of(10L);
      case FEW -> List.of(Math.min(1000L, parents() / 10L));
      case ONE_PARENT -> List.of(parents() - 1L);
    };
  }

  List<Long> organisations(Reach reach) {
    return switch (reach) {
      case ALL -> List.of(1L, 2L, 3L);
      case THIRD -> List.of(2L);
      case HUNDREDTH -> List.of(1L);
      case FEW, ONE_PARENT -> List.of();
    };
  }

  List<Long> projects(Reach reach) {
    long count =
        reach == Reach.FEW ? Math.max(1, parents() / 10_000) : reach == Reach.ONE_PARENT ? 1 : 0;
    return LongStream.range(50, 50 + count).boxed().toList();
  }

  boolean reaches(Reach reach, boolean tree, long leaf) {
    long parent = parentOf(leaf);
    if (!tree) {
      long organisation = parent % 100 == 0 ? 1 : parent % 100 <= 30 ? 2 : 3;
      return projects(reach).contains(parent) || organisations(reach).contains(organisation);
    }
    List<Long> given = folders(reach);
    for (long at = parent; at > 0; at /= 10) {
      if (given.contains(at)) {
        return true;
      }
    }
    return given.contains(0L);
  }

  List<Long> readersOfSharedFile() {
    return Stream.concat(
            Stream.of(Reach.values())
                .filter(reach -> reaches(reach, true, SHARED_FILE))
                .map(reach -> reach.user),
            GIVEN_TO.stream())
        .toList();
  }

  /** The files of the deepest folder come after the others in number, and before them in time. */
  List<Long> leavesOf(long parent) {
    return LongStream.rangeClosed(1, leaves + 10L)
        .filter(leaf -> parentOf(leaf) == parent)
        .map(leaf -> leaf > leaves ? leaves - leaf : leaf)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** The statements that store all this, given a table of the numbers in a range. */
  List<String> statements(BiFunction<Integer, Integer, String> numbers) {
    int parents = parents();
    List<String> all = new ArrayList<>();
    all.add("insert into folder (id) values (0)");
    for (int from = 1; from < parents; from *= 10) {
      all.add(
          "insert into folder (id, parent_id) select n, floor(n / 10) from "
              + numbers.apply(from, Math.min(parents, from * 10) - 1));
    }
    for (int level = 0; level < DEEP; level++) {
      all.add(
          "insert into folder (id, parent_id) values (%d, %d)"
              .formatted(parents + level, level == 0 ? 0 : parents + level - 1));
    }
    all.add("insert into organisation (id) values (1), (2), (3)");
    all.add(
        "insert into project (id, parent_id) select n, case when mod(n, 100) = 0 then 1 when mod(n, 100) <= 30 then 2 else 3 end from "
            + numbers.apply(0, parents - 1));
    for (String table : List.of("file", "task")) {
      all.add(
          "insert into %s (id, published, parent_id) select n, n, mod(n * 7919, %d) from %s"
              .formatted(table, parents, numbers.apply(1, leaves)));
    }
    all.add(
        "insert into file (id, published, parent_id) select %d + n, -n, %d from %s"
            .formatted(leaves, deepest(), numbers.apply(1, 10)));
    all.add("insert into sheet (id, published) select n, n from " + numbers.apply(1, leaves));
    for (int back = 0; back < 2; back++) {
      all.add(
          "insert into sheet_folder (sheet_id, folder_id) select n, mod((n - %d) * 7919, %d) from %s"
              .formatted(back, parents, numbers.apply(1, leaves)));
    }
    all.add("create index sheet_published on sheet (published)");
    all.add("create index sheet_folder_folder on sheet_folder (folder_id)");
    for (Reach reach : Reach.values()) {
      folders(reach).forEach(id -> all.add(entry("Folder", id, reach.user)));
      organisations(reach).forEach(id -> all.add(entry("Organisation", id, reach.user)));
      projects(reach).forEach(id -> all.add(entry("Project", id, reach.user)));
    }
    GIVEN_TO.forEach(user -> all.add(entry("File", SHARED_FILE, user)));
    return all;
  }

  private static String entry(String type, long id, long user) {
    return Data.INSERT_ENTRIES
        + " values ('%d', '%s', 'User:%d', '%s', 1, false, '', localtimestamp, localtimestamp)"
            .formatted(id, type, user, WideEntities.READ);
  }
}
