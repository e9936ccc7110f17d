package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.PUBLISH;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SubclassTest extends Contract {
  @Entity(name = "Page")
  @Inheritance(strategy = InheritanceType.JOINED)
  @Permitted
  @Permittable(
      masks = {@Mask(route = SHOW, everyone = ALLOW), @Mask(route = EDIT, everyone = DENY)})
  static class Page extends PermittableEntity {
    @Id long id = 1;
  }

  @Entity(name = "SecretPage")
  @Permittable(
      masks = {@Mask(route = SHOW, everyone = DENY), @Mask(route = PUBLISH, everyone = ALLOW)})
  static class SecretPage extends Page {}

  @Override
  protected Setup setup() {
    return Setup.of(Page.class, SecretPage.class);
  }

  @Test
  void aSubclassInheritsMasksAndOverridesThemByRoute() {
    Page page = unit.persist(new SecretPage());
    unit.run(
        em -> {
          assertThat(Acl.of(em).on(page).entity()).isEqualTo(new EntityRef("Page", "1"));
          assertThat(Acl.of(em).on(page))
              .extracting(Permission::route, Permission::value)
              .containsExactlyInAnyOrder(
                  tuple(SHOW, DENY), tuple(EDIT, DENY), tuple(PUBLISH, ALLOW));
        });
    assertThat(Catalog.of(unit.factory()).routes(Page.class)).containsExactly(SHOW, EDIT);
  }

  @Test
  void aBaseTypedProxyFollowsTheMaskOfItsRealClass() {
    database.execute("insert into Page (id) values (1)", "insert into SecretPage (id) values (1)");
    Page detached = unit.call(em -> em.getReference(Page.class, 1L));
    List<Function<EntityManager, Permissions>> ways =
        List.of(
            em -> Acl.of(em).on(em.getReference(Page.class, 1L)),
            em -> em.getReference(Page.class, 1L).getPermissions(),
            em -> Acl.of(em).on(detached));
    for (Function<EntityManager, Permissions> way : ways) {
      unit.run(
          em -> {
            Permissions permissions = way.apply(em);
            assertThat(permissions.permission(SHOW)).isFalse();
            assertThat(permissions.permission(PUBLISH)).isTrue();
          });
    }
  }

  @Test
  void aSubclassAndItsBaseTypedProxyAreOneSubject() {
    Page page = unit.persist(new SecretPage());
    unit.run(em -> Acl.of(em).on(page).allow(EDIT, em.getReference(Page.class, 1L)));
    unit.run(
        em -> {
          assertThat(Acl.of(em).subjectOf(page)).isEqualTo(Subject.of("Page", "1"));
          assertThat(Acl.of(em).on(page).permission(EDIT, page)).isTrue();
        });
  }
}
