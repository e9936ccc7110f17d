package dev.permittable.bench;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Two shapes of inherited access: a tree of folders with files, and organisation, project, task.
 */
final class WideEntities {
  static final String READ = "files#read";

  private WideEntities() {}

  @Entity(name = "Folder")
  @Table(name = "folder")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  static class Folder {
    @Id long id;

    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable Folder parent;
  }

  @MappedSuperclass
  abstract static class Leaf implements Entities.Listed {
    @Id long id;
    long published;

    @Override
    public long published() {
      return published;
    }
  }

  @Entity(name = "File")
  @Table(name = "file")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  static class File extends Leaf {
    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable Folder parent;
  }

  @Entity(name = "Organisation")
  @Table(name = "organisation")
  @Permittable(masks = @Mask(route = READ))
  static class Organisation {
    @Id long id;
  }

  @Entity(name = "Project")
  @Table(name = "project")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  static class Project {
    @Id long id;

    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable Organisation parent;
  }

  @Entity(name = "Task")
  @Table(name = "task")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  static class Task extends Leaf {
    @ManyToOne(fetch = FetchType.LAZY)
    @Nullable Project parent;
  }

  /** Whoever may read one of its folders may read it. */
  static class InFolders implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(READ).allow(Rules.via("folders", Rules.allowed(READ)));
    }
  }

  /** It is in the folder of the file with its number, and in that of the file before. */
  @Entity(name = "Sheet")
  @Table(name = "sheet")
  @Permittable(policy = InFolders.class, masks = @Mask(route = READ))
  static class Sheet extends Leaf {
    @ManyToMany
    @JoinTable(
        name = "sheet_folder",
        joinColumns = @JoinColumn(name = "sheet_id"),
        inverseJoinColumns = @JoinColumn(name = "folder_id"))
    Set<Folder> folders = new HashSet<>();
  }
}
