package dev.permittable.acl.jpa.internal.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.jpa.internal.draft.Edit;
import dev.permittable.acl.jpa.internal.subject.SubjectResolver;

/** The editing verbs, each as one {@link Edit}. */
abstract class Editor implements PermissionEditor {
  abstract void edit(Edit edit);

  @Override
  public void allow(String route) {
    edit(new Edit(route, null, Access.ALLOW));
  }

  @Override
  public void allow(String route, Object subject) {
    edit(new Edit(route, SubjectResolver.required(subject), Access.ALLOW));
  }

  @Override
  public void deny(String route) {
    edit(new Edit(route, null, Access.DENY));
  }

  @Override
  public void deny(String route, Object subject) {
    edit(new Edit(route, SubjectResolver.required(subject), Access.DENY));
  }

  @Override
  public void unset(String route) {
    edit(new Edit(route, null, Access.UNSET));
  }

  @Override
  public void unset(String route, Object subject) {
    edit(new Edit(route, SubjectResolver.required(subject), Access.UNSET));
  }

  @Override
  public void reset(String route) {
    edit(new Edit(route, null, null));
  }

  @Override
  public void reset(String route, Object subject) {
    edit(new Edit(route, SubjectResolver.required(subject), null));
  }
}
