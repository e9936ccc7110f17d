package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.EnhancingLoader;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EnhancementTest extends Contract {
  private final EnhancingLoader loader = new EnhancingLoader(Archive.class);
  private final Class<?> clerk = loader.enhanced(Archive.Clerk.class);
  private final Class<?> dossier = loader.enhanced(Archive.Dossier.class);

  @Override
  protected Setup setup() {
    return Setup.of(clerk, dossier, loader.enhanced(Archive.Cabinet.class));
  }

  @BeforeEach
  void fillTheArchive() {
    database.execute(
        "insert into Clerk (id, clearance, deputyOf_id) values (1, 5, null), (2, 0, null), (3, 0, 1)",
        "insert into Cabinet (id, keeper_id) values (1, 2)",
        "insert into Dossier (id, locked, secrecy, cabinet_id)"
            + " values (-1, true, 3, null), (-2, false, 9, 1)");
  }

  @Test
  void rulesOwnersAndParentsReadAttributesThatAreNotLoadedYet() {
    assertMay(1, EDIT, -2);
    assertMay(1, SHOW, -1);
    assertMay(2, SHOW, -2);
  }

  @Test
  void aLazyGroupCounts() {
    unit.run(em -> Acl.of(em).on(em.getReference(dossier, -2L)).allow(SHOW, em.find(clerk, 1L)));
    assertMay(3, SHOW, -2);
  }

  @Test
  void anEnhancedEntityIsSeededAnswersAsAReferenceAndIsCleanedUp() throws Exception {
    PermittableEntity created = (PermittableEntity) dossier.getConstructor().newInstance();
    created.getPermissions().deny(SHOW);
    Object id = unit.factory().getPersistenceUnitUtil().getIdentifier(unit.persist(created));
    assertThat(Stored.entries(database)).isEqualTo(2);
    unit.run(
        em -> {
          PermittableEntity reference = (PermittableEntity) em.getReference(dossier, id);
          assertThat(reference.getClass()).as("its own proxy").isSameAs(dossier);
          assertThat(reference.permission(SHOW)).isFalse();
        });
    unit.run(em -> em.remove(em.getReference(dossier, id)));
    assertThat(Stored.entries(database)).isZero();
  }

  private void assertMay(long clerkId, String route, long only) {
    for (long id : new long[] {-1, -2}) {
      unit.run(
          em -> {
            Object found = em.find(dossier, id);
            assertThat(Hibernate.isPropertyInitialized(found, "locked")).isFalse();
            assertThat(Acl.of(em).as(em.find(clerk, clerkId)).can(route, found))
                .isEqualTo(id == only);
          });
      unit.run(
          em -> {
            Actor actor = Acl.of(em).as(em.getReference(clerk, clerkId));
            assertThat(actor.can(route, em.getReference(dossier, id))).isEqualTo(id == only);
          });
    }
    unit.run(
        em -> {
          Actor actor = Acl.of(em).as(em.getReference(clerk, clerkId));
          List<Object> listed = new ArrayList<>(actor.query(route, dossier).getResultList());
          assertThat(listed).containsExactly(em.find(dossier, only));
        });
  }
}
