package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.internal.table.database.AclColumn;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Vendor;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import org.hibernate.boot.ResourceStreamLocator;
import org.hibernate.boot.spi.AdditionalMappingContributions;
import org.hibernate.boot.spi.AdditionalMappingContributor;
import org.hibernate.boot.spi.InFlightMetadataCollector;
import org.hibernate.boot.spi.MetadataBuildingContext;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.PrimaryKey;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.UniqueKey;

/**
 * Found by Hibernate's service loader; shows the tables to schema generation and validation. They
 * are tables and not entities, so no naming strategy renames them and no repository exposes them.
 */
public final class AclMappingContributor implements AdditionalMappingContributor {
  @Override
  public void contribute(
      AdditionalMappingContributions contributions,
      InFlightMetadataCollector metadata,
      ResourceStreamLocator resources,
      MetadataBuildingContext context) {
    if (Versions.admit(metadata.getEntityBindings())
        && BootModel.entityNames(metadata.getEntityBindings()).keySet().stream()
            .anyMatch(TypeNames::isAnnotated)) {
      Vendor vendor =
          new BootConnection(context.getBootstrapContext().getServiceRegistry())
              .vendor(metadata.getDatabase().getDialect());
      AclTable.ALL.forEach(table -> contributions.contributeTable(table(table, vendor, context)));
    }
  }

  @SuppressWarnings("deprecation") // Hibernate 6 has no other way to make a unique key.
  private static Table table(AclTable source, Vendor vendor, MetadataBuildingContext context) {
    Table table = new Table("orm", source.name());
    Map<String, Column> columns = new HashMap<>();
    source
        .columns()
        .forEach(column -> columns.put(column.name(), column(column, table, vendor, context)));
    PrimaryKey key = new PrimaryKey(table);
    key.setName(source.name() + "_pk");
    // Hibernate sorts a key's columns by size unless a unique key gives their order.
    UniqueKey order = new UniqueKey();
    order.setTable(table);
    order.setName(key.getName());
    for (String name : source.keyNames()) {
      key.addColumn(columns.get(name));
      order.addColumn(columns.get(name));
    }
    key.setOrderingUniqueKey(order);
    table.setPrimaryKey(key);
    for (int index = 0; index < source.indexes().size(); index++) {
      for (String name : source.indexes().get(index)) {
        table.getOrCreateIndex(source.indexName(index)).addColumn(columns.get(name));
      }
    }
    return table;
  }

  private static Column column(
      AclColumn source, Table table, Vendor vendor, MetadataBuildingContext context) {
    Column column = new Column(source.name());
    column.setNullable(source.kind() == AclColumn.Kind.END);
    column.setSqlType(vendor.ddl(source));
    column.setCollation(vendor.collation(source));
    if (source.length() > 0) {
      column.setLength((long) source.length());
    }
    Class<?> javaType =
        switch (source.kind()) {
          case KEY, TEXT -> vendor.holdsBytes(source) ? byte[].class : String.class;
          case SMALLINT -> Short.class;
          case BOOLEAN -> Boolean.class;
          case TIME, END -> LocalDateTime.class;
        };
    BasicValue value = new BasicValue(context, table);
    value.setImplicitJavaTypeAccess(types -> javaType);
    value.addColumn(column);
    table.addColumn(column);
    if (source.kind() == AclColumn.Kind.BOOLEAN) {
      // The application's preferred_boolean_jdbc_type is for its own tables.
      column.setSqlTypeCode(Types.BOOLEAN);
    }
    value.resolve();
    return column;
  }
}
