package dev.permittable.acl.jpa.internal.sql;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The database of a persistence unit: its vendor, and the tables' names in its default schema. */
public final class Schema {
  private final Vendor vendor;

  /** Whether a statement has shown that the tables are of this version. */
  volatile boolean confirmed;

  private final ApplicationTables application = new ApplicationTables();
  private final Map<String, String> names = new HashMap<>();

  public Schema(Vendor vendor, UnaryOperator<String> qualify) {
    this.vendor = vendor;
    AclTable.ALL.forEach(table -> names.put(table.name(), qualify.apply(table.name())));
  }

  ApplicationTables application() {
    return application;
  }

  public Vendor vendor() {
    return vendor;
  }

  public String name(AclTable table) {
    return Objects.requireNonNull(names.get(table.name()));
  }
}
