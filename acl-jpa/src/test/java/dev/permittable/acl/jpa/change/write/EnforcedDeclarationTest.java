package dev.permittable.acl.jpa.change.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Logged;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import org.junit.jupiter.api.Test;

class EnforcedDeclarationTest {
  @MappedSuperclass
  abstract static class Keyed {
    @Id Long id;
  }

  @Entity(name = "Misspelt")
  @Permittable(masks = @Mask(route = "notes#edit"))
  @Enforced(write = "notes#edti")
  static class Misspelt extends Keyed {}

  @Entity(name = "Bare")
  @Enforced(write = "notes#edit")
  static class Bare extends Keyed {}

  @Entity(name = "Silent")
  @Permittable(masks = @Mask(route = "notes#edit"))
  @Enforced
  static class Silent extends Keyed {}

  @Entity(name = "Binder")
  @Permittable(aliases = Permittable.REST, masks = @Mask(route = "notes#edit"))
  @Enforced(write = "notes#update")
  static class Binder extends Keyed {}

  @Entity(name = "Sheet")
  @Permittable(parent = "binder")
  static class Sheet extends Keyed {
    @ManyToOne Binder binder;
  }

  @Test
  void everyMistakeStopsStartUp() {
    try (Database database = Database.migrated(Engine.H2)) {
      assertThatThrownBy(() -> Setup.of(Misspelt.class, Bare.class, Silent.class).start(database))
          .rootCause()
          .hasMessageContainingAll(
              "Misspelt: its @Enforced names the route \"notes#edti\"",
                  "did you mean \"notes#edit\"?",
              "Bare: it is @Enforced but has no permissions",
                  "Silent: its @Enforced names no route");
      assertThatThrownBy(
              () -> Setup.of(Binder.class).with("permittable.enforcement", "off").start(database))
          .rootCause()
          .hasMessageContaining("use refuse or report");
    }
  }

  @Test
  void anOpenChildOfAnEnforcedParentIsWarnedOf() {
    try (Database database = Database.migrated(Engine.H2)) {
      assertThat(
              Logged.by(
                  Enforced.class.getName(),
                  () -> Setup.of(Binder.class, Sheet.class).start(database).close()))
          .singleElement()
          .asString()
          .startsWith("Sheet is not @Enforced although its parent Binder is");
    }
  }
}
