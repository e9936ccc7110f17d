package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.Permission.Origin.SEEDED;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Permission;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Whatever goes wrong, an entity and its entries are both there or both gone. */
class AtomicityTest extends Contract {
  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @Test
  void aKilledProcessLeavesWhatItCommittedAndNothingElse() throws Exception {
    assumeTrue(engine != Engine.H2, "an in-memory database dies with its process");
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                Doomed.class.getName())
            .redirectErrorStream(true);
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put("DATABASE_URL", database.url());
    Process process = command.start();
    try {
      List<String> output = new ArrayList<>();
      boolean ready =
          process.inputReader(UTF_8).lines().peek(output::add).anyMatch(Doomed.READY::equals);
      assertThat(ready).as("%s", output).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertOnlyTheFirstNoteIsThere();
    unit.run(Doomed::replaceFirstNote);
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
  }

  @Test
  void aDroppedConnectionUndoesEntitiesAndEntriesAlike() {
    unit.persist(new Note(1));
    // A node of its own, whose pool may keep the dead connection.
    try (Unit node = unit.anotherNode()) {
      assertThatThrownBy(
              () ->
                  node.run(
                      em -> {
                        Doomed.replaceFirstNote(em);
                        new Sessions(database).drop(em);
                      }))
          .isInstanceOf(PersistenceException.class);
    }
    assertOnlyTheFirstNoteIsThere();
  }

  @Test
  void aFailedFlushUndoesEntitiesAndEntriesAlike() {
    unit.persist(new Note(1));
    unit.run(
        em -> {
          Doomed.replaceFirstNote(em);
          for (int i = 0; i < 2; i++) {
            Article article = new Article();
            article.title = "taken";
            em.persist(article);
          }
          assertThatThrownBy(em::flush).isInstanceOf(PersistenceException.class);
          em.getTransaction().rollback();
          em.getTransaction().begin();
        });
    assertThat(database.count("Article")).isZero();
    assertOnlyTheFirstNoteIsThere();
  }

  @Test
  void anEntityCannotBeCommittedWithoutItsEntriesEvenIfTheFailureIsSwallowed() {
    unit.persist(new Note(1));
    // MySQL 8.0.15 ignores a check constraint.
    boolean byTrigger = engine == Engine.MYSQL;
    database.execute(
        byTrigger
            ? "create trigger no_second before insert on "
                + Stored.ENTRIES
                + " for each row if new.entity_id = '2' then signal sqlstate '45000'; end if"
            : "alter table "
                + Stored.ENTRIES
                + " add constraint no_second check (entity_id <> '2')");
    try {
      assertThatThrownBy(() -> unit.persist(new Note(2))).isInstanceOf(PersistenceException.class);
      List<Consumer<EntityManager>> triggers =
          List.of(
              EntityManager::flush,
              em -> Acl.of(em).anonymous().query(SHOW, Note.class).getResultList());
      for (Consumer<EntityManager> trigger : triggers) {
        unit.run(
            em -> {
              em.persist(new Note(2));
              assertThatThrownBy(() -> trigger.accept(em)).isInstanceOf(PersistenceException.class);
              assertThat(em.getTransaction().getRollbackOnly()).isTrue();
              em.getTransaction().rollback();
            });
      }
    } finally {
      database.execute(
          byTrigger
              ? "drop trigger no_second"
              : "alter table " + Stored.ENTRIES + " drop constraint no_second");
    }
    assertOnlyTheFirstNoteIsThere();
  }

  @Test
  void aDeleteThatTheDatabaseRefusesKeepsTheEntries() {
    Article article = new Article();
    article.author = unit.persist(new User(2));
    unit.persist(article);
    unit.run(em -> Acl.of(em).on(article).deny(SHOW, article.author));
    assertThatThrownBy(() -> unit.run(em -> em.remove(em.find(User.class, 2L))))
        .isInstanceOf(PersistenceException.class);
    unit.run(em -> assertThat(Acl.of(em).on(article).permission(SHOW, article.author)).isFalse());
  }

  private void assertOnlyTheFirstNoteIsThere() {
    assertThat(database.column("select id from Note")).containsExactly("1");
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
    unit.run(
        em ->
            assertThat(em.find(Note.class, 1L).getPermissions())
                .extracting(Permission::origin)
                .containsOnly(SEEDED));
  }
}
