package dev.permittable.acl.jpa.springacl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.SpringAclMapping;
import dev.permittable.acl.jpa.springacl.Office.Account;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.TenantId;
import org.springframework.security.acls.domain.ObjectIdentityImpl;

/** Spring's tables know no tenants, so each tenant's run meets the lists of the others. */
class TenantImportTest {
  @Entity(name = "Invoice")
  @Permittable(masks = @Mask(route = Office.READ))
  static class Invoice {
    @Id String code;
    @TenantId String tenant;
  }

  @OnEachDatabase
  void eachRunTakesTheListsOfItsOwnTenant(Engine engine) {
    try (Database database = Database.migrated(engine);
        Unit unit = Setup.of(Invoice.class, Account.class).start(database);
        SpringAcl spring = new SpringAcl(database, true)) {
      Function<String, EntityManager> open =
          tenant ->
              unit.factory()
                  .unwrap(SessionFactory.class)
                  .withOptions()
                  .tenantIdentifier((Object) tenant)
                  .openSession();
      for (String tenant : List.of("north", "south")) {
        Invoice invoice = new Invoice();
        invoice.code = tenant + "/1";
        Unit.inTransaction(open.apply(tenant), em -> em.merge(invoice));
        spring.create(new ObjectIdentityImpl(Invoice.class, invoice.code), "ann", list -> {});
      }
      List<ImportFinding> findings = new ArrayList<>();
      Maintenance.of(() -> open.apply("south"))
          .importSpringAcl(
              SpringAclMapping.create()
                  .permission(1, Office.READ)
                  .owners(Office.READ)
                  .principals(name -> Subject.of("login", name))
                  .authorities(Subject::role),
              findings::add);
      assertThat(findings).isEmpty();
      assertThat(
              database.column(
                  "select concat(tenant, ' ', entity_id, ' ', subject) from " + Stored.ENTRIES))
          .containsExactly("south south/1 login:ann");
    }
  }
}
