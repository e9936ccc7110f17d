package dev.permittable.acl.jpa.hibernate;

import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.function.Consumer;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;

/** The tenant of the entity managers that are opened next. */
final class CurrentTenant implements CurrentTenantIdentifierResolver<String> {
  static final String SETTING = "hibernate.tenant_identifier_resolver";
  static final String ROOT = "root";

  private String name = "north";

  void run(String tenant, Unit unit, Consumer<EntityManager> work) {
    name = tenant;
    unit.run(work);
  }

  @Override
  public String resolveCurrentTenantIdentifier() {
    return name;
  }

  @Override
  public boolean validateExistingCurrentSessions() {
    return false;
  }

  @Override
  public boolean isRoot(String tenant) {
    return ROOT.equals(tenant);
  }
}
