package dev.permittable.acl.jpa.internal.sql;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.relational.QualifiedTableName;
import org.hibernate.engine.spi.SessionFactoryImplementor;

/** The database of a persistence unit: its vendor, and the tables' names in its default schema. */
public final class Schema {
  private final Vendor vendor;
  private final IdentityHashMap<AclTable, String> names = new IdentityHashMap<>();

  public Schema(SessionFactoryImplementor factory) {
    vendor = Vendor.of(factory.getJdbcServices().getDialect());
    for (AclTable table : AclTable.ALL) {
      names.put(
          table,
          factory
              .getSqlStringGenerationContext()
              .format(
                  new QualifiedTableName(
                      (Identifier) null, null, Identifier.toIdentifier(table.name()))));
    }
  }

  public Vendor vendor() {
    return vendor;
  }

  public String name(AclTable table) {
    return Objects.requireNonNull(names.get(table));
  }
}
