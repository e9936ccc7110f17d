package dev.permittable.acl.spring.internal.admin;

import dev.permittable.acl.spring.internal.setup.OwnPath;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code permittable.admin}. A misspelt key stops start-up.
 *
 * @param enabled whether the pages are served
 * @param path where the pages are, below the context path
 * @param nameAttributes the text attributes that name an entity: the first is shown, all searched;
 *     {@code +} joins several into one name
 */
@ConfigurationProperties(prefix = "permittable.admin", ignoreUnknownFields = false)
public record AdminProperties(
    boolean enabled,
    @DefaultValue("/admin/acl") String path,
    @DefaultValue({
          "displayName",
          "name",
          "title",
          "username",
          "login",
          "firstName+lastName",
          "givenName+familyName"
        })
        List<String> nameAttributes) {

  public AdminProperties {
    path = OwnPath.of("permittable.admin.path", path, "/admin/acl");
  }
}
