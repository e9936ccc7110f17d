package dev.permittable.example.model;

import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;

/** Someone who signs in. Their name is the subject of their tokens. */
@Entity
@Permitted
public class Person extends Named {}
