package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.PUBLISH;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BulkEditTest extends Contract {
  private final User bob = new User(2);

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void createBob() {
    unit.persist(bob);
  }

  @Test
  void thousandsOfEntitiesAreEditedInAFewStatements() {
    List<Note> detached = LongStream.range(0, 2500).mapToObj(Note::new).toList();
    unit.run(em -> detached.forEach(em::persist));
    List<Function<EntityManager, List<Note>>> sources =
        List.of(
            em -> em.createQuery("from Note", Note.class).getResultList(),
            em -> detached.stream().map(note -> em.getReference(Note.class, note.id)).toList(),
            em -> detached);
    for (Function<EntityManager, List<Note>> source : sources) {
      assertFewStatements(source, all -> all.allow(EDIT, bob));
      assertThat(Stored.entries(database)).isEqualTo(2500 * (Note.SEEDS + 1));
      assertFewStatements(source, all -> all.reset(EDIT, bob));
      assertThat(Stored.entries(database)).isEqualTo(2500 * Note.SEEDS);
    }
  }

  @Test
  void eachEditReachesJustTheGivenEntitiesWhateverTheirTypeAndState() {
    Article detached = unit.persist(new Article());
    Note outsider = unit.persist(new Note(9));
    database.execute("insert into Note (id) values (1)");
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Note unflushed = em.merge(new Note(2));
          List<Object> all = List.of(detached, em.find(Note.class, 1L), unflushed, detached);
          assertThat(all).map(each -> acl.on(each).permission(SHOW)).containsOnly(true);
          acl.onAll(all).deny(SHOW);
          acl.onAll(all).unset(EDIT);
          acl.onAll(all).allow(EDIT, bob);
          assertThat(all).map(each -> acl.on(each).permission(SHOW)).containsOnly(false);
          assertThat(all).map(each -> acl.on(each).permission(EDIT)).containsOnlyNulls();
          assertThat(acl.entriesOf(bob, 0, 10)).hasSize(3);
          assertThat(acl.on(outsider).permission(SHOW)).isTrue();
          acl.on(outsider).allow(EDIT, bob);
          acl.onAll(all).resetAll();
          assertThat(all).map(each -> acl.on(each).permission(SHOW)).containsOnly(true);
          assertThat(acl.entriesOf(bob, 0, 10)).hasSize(1);
        });
  }

  @Test
  void oneBadEntityRefusesTheWholeEdit() {
    Article article = unit.persist(new Article());
    Note note = unit.persist(new Note(1));
    Note deleted = unit.persist(new Note(2));
    unit.run(em -> em.remove(em.find(Note.class, 2L)));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThatIllegalArgumentException()
              .isThrownBy(() -> acl.onAll(List.of(article, note)).allow(PUBLISH, bob))
              .withMessageContainingAll("Note", PUBLISH);
          for (Object bad : Arrays.asList(deleted, bob, null)) {
            assertThatIllegalArgumentException()
                .isThrownBy(() -> acl.onAll(Arrays.asList(article, note, bad)).allow(EDIT, bob));
          }
          assertThatIllegalArgumentException()
              .isThrownBy(() -> acl.onAll(List.of(article, note)).allow(EDIT, null));
        });
    assertThat(Stored.entries(database)).isEqualTo(Article.SEEDS + Note.SEEDS);
  }

  @Test
  void noEntitiesMeansNoChangeRatherThanAllOfThem() {
    Note note = unit.persist(new Note(1));
    unit.run(em -> Acl.of(em).on(note).deny(SHOW));
    unit.run(em -> Acl.of(em).onAll(List.of()).resetAll());
    unit.run(em -> Acl.of(em).onAll(List.of()).allow(SHOW));
    unit.run(em -> assertThat(Acl.of(em).on(note).permission(SHOW)).isFalse());
  }

  private void assertFewStatements(
      Function<EntityManager, List<Note>> source, Consumer<PermissionEditor> edit) {
    unit.run(
        em -> {
          List<Note> notes = source.apply(em);
          assertThat(unit.statements(() -> edit.accept(Acl.of(em).onAll(notes))).size())
              .isBetween(1, 25);
        });
  }
}
