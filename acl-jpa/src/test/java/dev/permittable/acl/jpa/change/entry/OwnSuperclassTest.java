package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.PermissionsLink;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import org.junit.jupiter.api.Test;

/** An entity with a superclass of its own gets the methods from an interface and one field. */
class OwnSuperclassTest extends Contract {
  @MappedSuperclass
  public abstract static class Audited {
    @Id @GeneratedValue public Long id;
  }

  @Entity(name = "Invoice")
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  public static class Invoice extends Audited implements HasPermissions {
    private final transient PermissionsLink link = PermissionsLink.create();

    @Override
    public PermissionsLink permissionsLink() {
      return link;
    }
  }

  @Override
  protected Setup setup() {
    return Setup.of(Invoice.class);
  }

  @Test
  void itAnswersWhenNewManagedOrAProxyAndSaysWhenItIsDetached() {
    Invoice invoice = new Invoice();
    assertThat(invoice.permission(SHOW)).isTrue();
    invoice.getPermissions().deny(SHOW);
    unit.persist(invoice);
    unit.run(em -> assertThat(em.find(Invoice.class, invoice.id).permission(SHOW)).isFalse());
    unit.run(
        em -> assertThat(em.getReference(Invoice.class, invoice.id).permission(SHOW)).isFalse());
    assertThatIllegalStateException()
        .isThrownBy(() -> invoice.permission(SHOW))
        .withMessageContaining("detached");
  }

  @Test
  void jacksonSeesNeitherItsPermissionsNorItsLink() {
    JsonNode json = new ObjectMapper().valueToTree(unit.persist(new Invoice()));
    assertThat(json.fieldNames()).toIterable().containsExactly("id");
  }
}
