package dev.permittable.acl.jpa.internal.table.database;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.hibernate.SharedSessionContract;

/**
 * The databases of a persistence unit: their vendor, and the tables' names in each. Thread-safe.
 */
public final class Schema {
  private final Vendor vendor;
  private final boolean perTenant;
  private final Map<String, String> names = new HashMap<>();
  private final Map<Optional<Object>, Findings> findings = new ConcurrentHashMap<>();

  /** With {@code perTenant}, each tenant may have a database or schema of its own. */
  public Schema(Vendor vendor, boolean perTenant, UnaryOperator<String> qualify) {
    this.vendor = vendor;
    this.perTenant = perTenant;
    AclTable.ALL.forEach(table -> names.put(table.name(), qualify.apply(table.name())));
  }

  Findings findings(SharedSessionContract session) {
    return findings.computeIfAbsent(
        Optional.ofNullable(perTenant ? session.getTenantIdentifierValue() : null),
        tenant -> new Findings());
  }

  public Vendor vendor() {
    return vendor;
  }

  public String name(AclTable table) {
    return Objects.requireNonNull(names.get(table.name()));
  }
}
