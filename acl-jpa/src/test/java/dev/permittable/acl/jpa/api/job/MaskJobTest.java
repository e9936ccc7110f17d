package dev.permittable.acl.jpa.api.job;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Access.UNSET;
import static dev.permittable.acl.Permission.Origin.EDITED;
import static dev.permittable.acl.Permission.Origin.MASK;
import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MaskJobTest extends Contract {
  /** {@link Note} after a release that changed one entry, dropped one and added one. */
  @Entity(name = "Note")
  @Permittable(
      masks = {@Mask(route = SHOW, everyone = DENY, allow = "role:reader"), @Mask(route = EDIT)})
  static class NextNote {
    @Id Long id;
  }

  @Entity(name = "Tag")
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  static class Tag {
    @EmbeddedId Key id;
  }

  @Entity(name = "HiddenTag")
  @Permittable(masks = @Mask(route = SHOW, everyone = DENY))
  static class HiddenTag extends Tag {}

  @Entity(name = "LightTag")
  @Permittable(seed = false)
  static class LightTag extends Tag {}

  @Embeddable
  record Key(String word, int sense) implements Serializable {}

  private Maintenance maintenance;

  @Override
  protected Setup setup() {
    return Blog.setup(Tag.class, HiddenTag.class, LightTag.class);
  }

  @BeforeEach
  void insertNotesThatAreOlderThanTheLibrary() {
    maintenance = Maintenance.of(unit.factory()).batchSize(10);
    insertNotes(1, 25);
  }

  @Test
  void seedingWorksInBatchesAndReportsEach() {
    List<Maintenance.Progress> reports = new ArrayList<>();
    List<Long> committed = new ArrayList<>();
    Maintenance.Progress done =
        maintenance
            .onProgress(
                progress -> {
                  reports.add(progress);
                  committed.add(Stored.entries(database));
                })
            .seed(Note.class);
    assertThat(reports)
        .extracting(Maintenance.Progress::examined, Maintenance.Progress::lastId)
        .containsExactly(tuple(10L, "10"), tuple(20L, "20"), tuple(25L, "25"));
    assertThat(committed).containsExactly(20L, 40L, 50L);
    assertThat(done.written()).isEqualTo(50);
    assertThat(maintenance.seed(Note.class).written()).as("a second run").isZero();
  }

  @Test
  void seedingLeavesEditedEntriesAlone() {
    unit.run(em -> em.find(Note.class, 1L).getPermissions().unset(SHOW));
    assertThat(maintenance.seed(Note.class).written()).isEqualTo(49);
    assertThat(entriesOf(unit, Note.class, 1))
        .containsExactly(tuple(SHOW, UNSET, EDITED), tuple(EDIT, DENY, SEEDED));
  }

  @Test
  void aBatchCostsAFewStatementsHoweverLargeItIs() {
    insertNotes(26, 2000);
    assertThat(unit.statements(() -> maintenance.batchSize(1000).seed(Note.class)).size())
        .isBetween(2, 20);
    assertThat(Stored.entries(database)).isEqualTo(4000);
  }

  @Test
  void anInterruptedJobKeepsItsBatchesAndResumesAfterTheLastId() {
    AtomicReference<String> last = new AtomicReference<>();
    Maintenance interrupted =
        maintenance.onProgress(
            progress -> {
              last.set(progress.lastId());
              throw new IllegalStateException("stop");
            });
    assertThatIllegalStateException()
        .isThrownBy(() -> interrupted.seed(Note.class))
        .withMessage("stop");
    assertThat(Stored.entries(database)).isEqualTo(20);
    assertThat(maintenance.startingAfter(last.get()).seed(Note.class).examined()).isEqualTo(15);
    assertThat(Stored.entries(database)).isEqualTo(50);
  }

  @Test
  void eachRowGetsItsOwnClassesMaskWhateverItsId() {
    for (int sense = 0; sense < 7; sense++) {
      database.execute(
          "insert into Tag (DTYPE, word, sense) values ('Tag', 'a,', %1$d), ('HiddenTag', 'B', %1$d), ('LightTag', 'c', %1$d)"
              .formatted(sense));
    }
    assertThat(maintenance.batchSize(4).seed(Tag.class).examined()).isEqualTo(21);
    unit.run(
        em ->
            assertThat(
                    em.createQuery("from Tag where id.sense = 6 order by lower(id.word)", Tag.class)
                        .getResultList())
                .map(tag -> Acl.of(em).on(tag).iterator().next())
                .extracting(Permission::value, Permission::origin)
                .containsExactly(tuple(ALLOW, SEEDED), tuple(DENY, SEEDED), tuple(ALLOW, MASK)));
    assertThat(Stored.entries(database)).isEqualTo(14);
  }

  @Test
  void aChangedMaskIsAppliedToSeededEntriesAndNotToEditedOnes() {
    maintenance.seed(Note.class);
    // Edits count even when they repeat the old mask.
    unit.run(em -> em.find(Note.class, 2L).getPermissions().allow(SHOW));
    unit.run(em -> em.find(Note.class, 2L).getPermissions().deny(EDIT));
    try (Unit release = Setup.of(NextNote.class).schemaAction("none").start(database)) {
      Maintenance next = Maintenance.of(release.factory()).batchSize(10);
      Maintenance.Progress planned = next.dryRun().reapplyMask(NextNote.class);
      assertThat(entriesOf(release, NextNote.class, 1)).contains(tuple(SHOW, ALLOW, SEEDED));
      assertThat(List.of(planned, next.reapplyMask(NextNote.class)))
          .extracting(Maintenance.Progress::written, Maintenance.Progress::removed)
          .containsOnly(tuple(49L, 24L));
      assertThat(entriesOf(release, NextNote.class, 1))
          .containsExactly(tuple(SHOW, DENY, SEEDED), tuple(SHOW, ALLOW, SEEDED));
      assertThat(entriesOf(release, NextNote.class, 2))
          .containsExactly(
              tuple(SHOW, ALLOW, EDITED), tuple(SHOW, ALLOW, SEEDED), tuple(EDIT, DENY, EDITED));
      assertThat(next.reapplyMask(NextNote.class).written()).as("a second run").isZero();
    }
  }

  @Test
  void anEditUnderWayIsNotOverwrittenByTheJob() {
    var job =
        unit.call(
            em -> {
              em.find(Note.class, 3L).getPermissions().deny(SHOW);
              return new Sessions(database).startBeside(() -> maintenance.reapplyMask(Note.class));
            });
    job.join();
    assertThat(entriesOf(unit, Note.class, 3))
        .containsExactly(tuple(SHOW, DENY, EDITED), tuple(EDIT, DENY, SEEDED));
  }

  @Test
  void aDeleteUnderWayGetsNoEntriesFromTheJob() {
    var job =
        unit.call(
            em -> {
              em.remove(em.find(Note.class, 3L));
              em.flush();
              return new Sessions(database).startBeside(() -> maintenance.seed(Note.class));
            });
    job.join();
    assertThat(Stored.entries(database)).isEqualTo(48);
  }

  @Test
  void aDryRunCountsAndOnlyReads() {
    List<String> sql =
        unit.statements(
            () -> assertThat(maintenance.dryRun().seed(Note.class).written()).isEqualTo(50));
    assertThat(sql).isNotEmpty().noneMatch(text -> text.matches("(?is).*\\b(insert|update)\\b.*"));
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> maintenance.seed(User.class))
        .withMessageContainingAll("User", "@Permittable");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> maintenance.startingAfter("ten").seed(Note.class))
        .withMessageContaining("ten");
    assertThatIllegalArgumentException().isThrownBy(() -> maintenance.batchSize(0));
    assertThatIllegalArgumentException().isThrownBy(() -> maintenance.batchSize(1001));
    assertThat(Stored.entries(database)).isZero();
  }

  private void insertNotes(int first, int last) {
    database.execute(
        IntStream.rangeClosed(first, last)
            .mapToObj(id -> "(" + id + ")")
            .collect(Collectors.joining(", ", "insert into Note (id) values ", "")));
  }

  private static List<Tuple> entriesOf(Unit node, Class<?> type, long id) {
    List<Tuple> entries = new ArrayList<>();
    node.run(
        em ->
            Acl.of(em)
                .on(em.find(type, id))
                .forEach(
                    entry -> entries.add(tuple(entry.route(), entry.value(), entry.origin()))));
    return entries;
  }
}
