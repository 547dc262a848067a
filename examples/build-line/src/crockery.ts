class Crockery {
  litres = 2;
}
