package dev.permittable.acl.jpa.declared;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class StartUpTest {
  @Entity(name = "Careless")
  @Permittable(
      parent = "foldr",
      masks = {
        @Mask(route = "no-hash"),
        @Mask(route = "things#both", allow = "User:7", deny = "User:7"),
        @Mask(route = "things#own", owner = "autor"),
        @Mask(route = "things#twice"),
        @Mask(route = "things#twice", everyone = ALLOW)
      })
  static class Careless {
    @Id long id;
    @ManyToOne User author;
    @ManyToOne Note folder;
  }

  @Entity(name = "Sloppy")
  @Permitted(groups = "clubs")
  @Permittable(
      masks = {
        @Mask(route = "things#bare", allow = "editor"),
        @Mask(route = "things#number", allow = "User:seven"),
        @Mask(route = "things#spelt", allow = "User:8", deny = "User:08"),
        @Mask(route = "things#text", owner = "label")
      })
  static class Sloppy {
    @Id long id;
    int label;
  }

  @Entity(name = "Impostor")
  @Permittable(name = "Note", masks = @Mask(route = SHOW))
  static class Impostor {
    @Id long id;
  }

  @Entity(name = "Hen")
  @Permittable(parent = "egg", masks = @Mask(route = SHOW))
  static class Hen {
    @Id long id;
    @ManyToOne Egg egg;
  }

  @Entity(name = "Egg")
  @Permittable(parent = "hen", masks = @Mask(route = SHOW))
  static class Egg {
    @Id long id;
    @ManyToOne Hen hen;
  }

  @Test
  void everyMistakeInEveryMaskIsListedAtOnce() {
    List<String> lines = refusalOf(Careless.class, Sloppy.class).lines().toList();
    for (List<String> words :
        List.of(
            List.of("Careless", "no-hash", "resource#action"),
            List.of("Careless", "things#both", "User:7"),
            List.of("Careless", "autor", "author"),
            List.of("Careless", "foldr", "folder"),
            List.of("Careless", "things#twice"),
            List.of("Sloppy", "clubs"),
            List.of("Sloppy", "editor", "type:id"),
            List.of("Sloppy", "seven"),
            List.of("Sloppy", "User:08"),
            List.of("Sloppy", "label", "@Permitted"))) {
      assertThat(lines).as("%s", words).anyMatch(line -> words.stream().allMatch(line::contains));
    }
  }

  @Test
  void twoEntitiesCannotShareAStoredType() {
    assertThat(refusalOf(Impostor.class)).contains("Impostor", "Note");
  }

  @Test
  void parentsCannotFormACycleThroughSeveralTypes() {
    assertThat(refusalOf(Hen.class, Egg.class)).contains("Hen", "Egg");
  }

  @OnEachDatabase
  void missingTablesGiveAMessageWithTheIncludeLine(Engine engine) {
    String include = "<include file=\"db/changelog/acl/changelog.xml\"";
    try (Database database = Database.migrated(engine);
        Unit unit = Blog.setup().start(database)) {
      Note note = unit.persist(new Note(1));
      Changelog.shipped().rollBackAll(database);
      List<Consumer<EntityManager>> uses =
          List.of(
              em -> em.persist(new Note(2)),
              em -> Acl.of(em).on(note).permission(SHOW),
              em -> Acl.of(em).on(note).deny(SHOW),
              em -> Acl.of(em).anonymous().can(SHOW, note),
              em -> Acl.of(em).as(Subject.of("oidc", "a")).query(SHOW, Note.class),
              em -> Acl.of(em).roles().create("editor"));
      assertThat(uses)
          .allSatisfy(
              use -> assertThatThrownBy(() -> unit.run(use)).hasStackTraceContaining(include));
      assertThat(database.count("Note")).isOne();
    }
  }

  private static String refusalOf(Class<?>... entities) {
    try (Database database = Database.empty(Engine.H2)) {
      Throwable refusal = catchThrowable(() -> Blog.setup(entities).start(database).close());
      assertThat(refusal).as("start-up").isNotNull();
      while (refusal.getCause() != null) {
        refusal = refusal.getCause();
      }
      return refusal.getMessage();
    }
  }
}
