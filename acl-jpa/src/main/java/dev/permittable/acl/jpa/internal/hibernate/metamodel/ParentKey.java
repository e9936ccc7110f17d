package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.util.List;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.TableDetails;
import org.jspecify.annotations.Nullable;

/** A parent association that is one column holding the parent's id, beside the child's own. */
public record ParentKey(String table, String idColumn, String parentColumn) {
  /** Null for any other mapping. */
  public static @Nullable ParentKey of(MappedClass child, AttributePath parent) {
    if (!(parent.end() instanceof EntityAssociationMapping association)
        || !association.isReferenceToPrimaryKey()
        || association.getSideNature() != ForeignKeyDescriptor.Nature.KEY
        || association.getForeignKeyDescriptor().getJdbcTypeCount() != 1
        || child.persister().getIdentifierMapping().getJdbcTypeCount() != 1) {
      return null;
    }
    SelectableMapping key = association.getForeignKeyDescriptor().getKeyPart().getSelectable(0);
    for (TableDetails table :
        List.of(
            child.persister().getIdentifierTableDetails(),
            child.persister().getMappedTableDetails())) {
      if (!key.isFormula() && table.getTableName().equals(key.getContainingTableExpression())) {
        return new ParentKey(
            table.getTableName(),
            table.getKeyDetails().getKeyColumn(0).getColumnName(),
            key.getSelectionExpression());
      }
    }
    return null;
  }
}
