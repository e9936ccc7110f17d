package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.Access.ALLOW;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row of another tenant is absent, and one of the own tenant can be hidden like any other. */
class TenantPresenceTest extends Contract {
  private static final String READ = "docs#read";

  @Entity(name = "Folder")
  @SQLRestriction("archived = false")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Folder {
    @Id Long id = 1L;
    @TenantId String tenant;
    boolean archived;
  }

  @Entity(name = "Doc")
  @Permittable(parent = "folder", masks = @Mask(route = READ))
  static class Doc {
    @Id Long id = 1L;
    @TenantId String tenant;

    @ManyToOne(fetch = LAZY)
    Folder folder;
  }

  @Entity(name = "Clerk")
  @Permitted
  static class Clerk {
    @Id Long id = 1L;
    @TenantId String tenant;
  }

  private final CurrentTenant tenant = new CurrentTenant();

  @Override
  protected Setup setup() {
    return Setup.of(Folder.class, Doc.class, Clerk.class).with(CurrentTenant.SETTING, tenant);
  }

  @BeforeEach
  void fileADocument() {
    tenant.run(
        "north",
        unit,
        em -> {
          Doc doc = new Doc();
          doc.folder = new Folder();
          List.of(doc.folder, doc, new Clerk()).forEach(em::persist);
        });
    assertReads(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update Folder set archived = true",
        "update Folder set tenant = 'south'",
        "update Folder set tenant = 'NORTH'",
        "update Clerk set tenant = 'south'"
      })
  void anAbsentParentOrActorAllowsNothing(String change) {
    database.execute(change);
    assertReads(false);
  }

  private void assertReads(boolean allowed) {
    tenant.run(
        "north",
        unit,
        em -> {
          Actor clerk = Acl.of(em).as(Subject.of("Clerk", "1"));
          assertThat(clerk.can(READ, em.find(Doc.class, 1L))).isEqualTo(allowed);
          assertThat(clerk.query(READ, Doc.class).getResultList()).hasSize(allowed ? 1 : 0);
        });
  }
}
