package dev.permittable.acl.jpa.manual;

import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "app_user")
@Permitted
public class User {
  @Id @GeneratedValue Long id;
}
