package dev.permittable.demo.model;

import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** Someone who signs in. Permittable finds the current actor by the attribute {@code username}. */
@Entity
@Table(name = "account")
@Permitted
public class User {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private long id;

  private String username;
  private String name;
  private String about;
  private String passwordHash;

  protected User() {}

  public User(String username, String name, String about, String passwordHash) {
    this.username = username;
    this.name = name;
    this.about = about;
    this.passwordHash = passwordHash;
  }

  public long getId() {
    return id;
  }

  public String getUsername() {
    return username;
  }

  public String getName() {
    return name;
  }

  public String getAbout() {
    return about;
  }

  public String getPasswordHash() {
    return passwordHash;
  }
}
