package dev.permittable.acl.jpa.support;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import org.hibernate.boot.model.relational.Namespace;
import org.hibernate.boot.model.relational.Sequence;
import org.hibernate.mapping.Table;
import org.hibernate.tool.schema.spi.SchemaFilter;
import org.hibernate.tool.schema.spi.SchemaFilterProvider;

/** Lets Hibernate create the fixtures' tables, and keeps it off those the changelog made. */
public final class MissingTablesOnly implements SchemaFilterProvider, SchemaFilter {
  private final Set<String> existing = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  public MissingTablesOnly(Collection<String> existing) {
    this.existing.addAll(existing);
  }

  @Override
  public boolean includeTable(Table table) {
    return !existing.contains(table.getName());
  }

  @Override
  public boolean includeNamespace(Namespace namespace) {
    return true;
  }

  @Override
  public boolean includeSequence(Sequence sequence) {
    return true;
  }

  @Override
  public SchemaFilter getCreateFilter() {
    return this;
  }

  @Override
  public SchemaFilter getDropFilter() {
    return this;
  }

  @Override
  public SchemaFilter getTruncatorFilter() {
    return this;
  }

  @Override
  public SchemaFilter getMigrateFilter() {
    return this;
  }

  @Override
  public SchemaFilter getValidateFilter() {
    return SchemaFilter.ALL;
  }
}
