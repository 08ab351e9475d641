package io.minwep.internal.format;

import io.minwep.ValueType;
import java.util.Arrays;
import java.util.Optional;

/** What the values section holds and how, as its parameter says. */
public enum ValueEncoding {
  INTEGERS(1, ValueType.INTEGER, Form.NUMBERS),
  TEXTS(2, ValueType.TEXT, Form.STRINGS),
  REPEATED_TEXTS(3, ValueType.TEXT, Form.DICTIONARY),
  DECIMAL_TEXTS(4, ValueType.TEXT, Form.NUMBERS),
  BYTES(5, ValueType.BYTES, Form.STRINGS),
  REPEATED_BYTES(6, ValueType.BYTES, Form.DICTIONARY);

  /** The length of the longest value. */
  public static final int MAX_LENGTH = 1 << 20;

  /** The columns of the section; see {@link ColumnLayout}. */
  public enum Form {
    /** A number for each key. */
    NUMBERS,

    /** A string for each key. */
    STRINGS,

    /** A 64-bit count of strings, then for each key the number of its string, then the strings. */
    DICTIONARY
  }

  private final int code;
  private final ValueType type;
  private final Form form;

  ValueEncoding(int code, ValueType type, Form form) {
    this.code = code;
    this.type = type;
    this.form = form;
  }

  /** Returns the encoding of a type in one of the forms that it supports. */
  public static ValueEncoding of(ValueType type, Form form) {
    return Arrays.stream(values())
        .filter(encoding -> encoding.type == type && encoding.form == form)
        .findFirst()
        .orElseThrow();
  }

  static Optional<ValueEncoding> of(int code) {
    return Arrays.stream(values()).filter(encoding -> encoding.code == code).findFirst();
  }

  /** Returns the section's parameter. */
  public int code() {
    return code;
  }

  public ValueType type() {
    return type;
  }

  public Form form() {
    return form;
  }
}
