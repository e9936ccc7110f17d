package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Role;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Names for inputs to suggest. Any other name can still be typed. */
public final class InputSuggestions {
  private static final int MOST = 200;

  private InputSuggestions() {}

  public static List<String> roles(Acl acl) {
    return acl.roles().list(0, MOST).stream().map(Role::name).toList();
  }

  public static Set<String> actions(Acl acl) {
    Set<String> actions = new TreeSet<>(acl.catalog().routes());
    actions.add(PermissionForm.MANAGE);
    acl.roles().actions(0, MOST).forEach(action -> actions.add(action.name()));
    return actions;
  }
}
