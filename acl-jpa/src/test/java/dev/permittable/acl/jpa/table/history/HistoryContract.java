package dev.permittable.acl.jpa.table.history;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** A blog with the history on, and a way to read records as lines of text. */
abstract class HistoryContract extends Contract {
  static final Instant MONDAY = Instant.parse("2030-01-07T09:00:00.000001Z");
  static final Instant FRIDAY = Instant.parse("2030-01-11T17:00:00Z");
  static final Subject ANN = Subject.of("oidc", "ann");

  final MovingClock clock = new MovingClock(MONDAY);
  User bob;
  Note note;

  @Override
  protected Setup setup() {
    return Blog.setup().with("permittable.history", "true").with("permittable.clock", clock);
  }

  @BeforeEach
  void fill() {
    clock.set(MONDAY);
    bob = unit.persist(new User(2));
    note = unit.persist(new Note(1));
  }

  void edit(Consumer<Acl> work) {
    unit.run(em -> work.accept(Acl.of(em)));
  }

  List<HistoryRecord> all() {
    return unit.call(em -> Acl.of(em).history().all(0, 10_000));
  }

  /** What the work records, oldest first. */
  List<String> recorded(Consumer<EntityManager> work) {
    int before = all().size();
    unit.run(work);
    List<HistoryRecord> records = all();
    List<String> lines = lines(records.subList(0, records.size() - before));
    Collections.reverse(lines);
    return lines;
  }

  List<String> recordedBy(Consumer<Acl> work) {
    return recorded(em -> work.accept(Acl.of(em)));
  }

  /** Such as {@code RESET Note 1 articles#edit User:2 ALLOW > - (DELETE_SUBJECT)}. */
  static List<String> lines(List<HistoryRecord> records) {
    List<String> lines = new ArrayList<>();
    for (HistoryRecord one : records) {
      lines.add(
          Stream.of(
                  one.kind(),
                  one.entity(),
                  one.route(),
                  one.subject(),
                  one.role(),
                  text(one.before()),
                  ">",
                  text(one.after()),
                  one.cause() == one.kind() ? null : "(" + one.cause() + ")")
              .filter(Objects::nonNull)
              .map(Object::toString)
              .collect(Collectors.joining(" ")));
    }
    return lines;
  }

  private static String text(HistoryRecord.Value value) {
    return value == null
        ? "-"
        : (value.seeded() ? "seeded:" : "")
            + value.access()
            + (value.expiresAt() == null ? "" : "@" + value.expiresAt().toString().substring(8, 10))
            + (value.description().isEmpty() ? "" : "'" + value.description() + "'");
  }
}
