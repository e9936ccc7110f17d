package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The editing verbs, each as one {@link Edit}. */
abstract class Editor implements PermissionEditor {
  abstract void edit(Edit edit);

  private void write(String route, @Nullable Object subject, @Nullable Access value) {
    edit(new Edit(route, subject, value, null));
  }

  @Override
  public PermissionEditor until(Instant end) {
    return new EndingEditor(this, Ends.checked(end));
  }

  @Override
  public void allow(String route) {
    write(route, null, Access.ALLOW);
  }

  @Override
  public void allow(String route, Object subject) {
    write(route, SubjectResolver.required(subject), Access.ALLOW);
  }

  @Override
  public void deny(String route) {
    write(route, null, Access.DENY);
  }

  @Override
  public void deny(String route, Object subject) {
    write(route, SubjectResolver.required(subject), Access.DENY);
  }

  @Override
  public void unset(String route) {
    write(route, null, Access.UNSET);
  }

  @Override
  public void unset(String route, Object subject) {
    write(route, SubjectResolver.required(subject), Access.UNSET);
  }

  @Override
  public void reset(String route) {
    write(route, null, null);
  }

  @Override
  public void reset(String route, Object subject) {
    write(route, SubjectResolver.required(subject), null);
  }
}
