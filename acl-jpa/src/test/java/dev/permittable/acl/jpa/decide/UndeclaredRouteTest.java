package dev.permittable.acl.jpa.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Logged;
import dev.permittable.acl.jpa.support.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A misspelt route is denied, but not in silence. */
class UndeclaredRouteTest {
  private static final String HINT = "did you mean \"articles#edit\"?";

  @Test
  void itIsLoggedOnceWithTheNearestRoute() {
    try (Database database = Database.migrated(Engine.H2);
        Unit unit = Blog.setup().start(database)) {
      List<String> logged =
          Logged.by(
              Actor.class.getName(),
              () ->
                  unit.run(
                      em -> {
                        Actor actor = Acl.of(em).anonymous();
                        assertThat(actor.can("article#edit", new Note(1))).isFalse();
                        assertThat(actor.query("article#edit", Note.class).getResultList())
                            .isEmpty();
                        assertThat(actor.can("articles#publish", new Note(1)))
                            .as("a route of another entity")
                            .isFalse();
                      }));
      assertThat(logged).singleElement().asString().contains("\"article#edit\"", HINT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"permittable.undeclared_routes", "permittable.undeclared-routes"})
  void theStrictSettingThrows(String setting) {
    try (Database database = Database.migrated(Engine.H2);
        Unit unit = Blog.setup().with(setting, "throw").start(database)) {
      unit.run(
          em -> {
            Actor actor = Acl.of(em).anonymous();
            assertThatIllegalArgumentException()
                .isThrownBy(() -> actor.can("article#edit", new Note(1)))
                .withMessageContaining(HINT);
            assertThatIllegalArgumentException()
                .isThrownBy(() -> actor.query("article#edit", Note.class))
                .withMessageContaining(HINT);
            assertThat(actor.can("acl#manage", new Note(1))).isFalse();
          });
    }
  }
}
