import { describe, expect, it } from 'vitest';
import { READERS, readText, refusalOf } from '../../../../testing/reading';

const VALUES = [0, 0.5, 2, 0.5, 0, 3.25, 2, 3.25, 0];

/** Each holds the same matrix. A slash stands for a line end. */
const SHAPES = {
  'Phylip, square': '3/A 0 0.5 2/B 0.5 0 3.25/C 2 3.25 0',
  'Phylip, count twice': '3 3/A 0 0.5 2/B 0.5 0 3.25/C 2 3.25 0',
  'Phylip, wrapped': '3/A 0 0.5/ 2/B 0.5 0/ 3.25/C 2 3.25/ 0',
  'Phylip, lower': '3/A/B 0.5/C 2 3.25',
  'Phylip, lower with diagonal': '3/A 0/B 0.5 0/C 2 3.25 0',
  'Phylip, upper': '3/A 0.5 2/B 3.25/C',
  'Phylip, upper with diagonal': '3/A 0 0.5 2/B 0 3.25/C 0',
  'a corner': 'id,A,B,C/A,0,0.5,2/B,0.5,0,3.25/C,2,3.25,0',
  'no corner': '"A" "B" "C"/"A" 0 0.5 2/"B" 0.5 0 3.25/"C" 2 3.25 0',
  'only a header': 'A,B,C/0,0.5,2/0.5,0,3.25/2,3.25,0',
  'only row names': 'A,0,0.5,2/B,0.5,0,3.25/C,2,3.25,0',
  'numbered columns': '"V1" "V2" "V3"/"A" 0 0.5 2/"B" 0.5 0 3.25/"C" 2 3.25 0',
  'columns in another order': ',C,A,B/A,2,0,0.5/B,3.25,0.5,0/C,0,2,3.25',
  'decimal commas': ';A;B;C/A;0;0,5;2/B;0,5;0;3,25/C;2;3,25;0',
  'quoted decimal commas': ',A,B,C/A,0,"0,5",2/B,"0,5",0,"3,25"/C,2,"3,25",0',
  'titles, a margin and notes': 'My distances/,,,/,,A,B,C/,A,0,0.5,2//,B,0.5,0,3.25/,C,2,3.25,0/,,/Made in 2020',
  'a declared separator': 'sep=;/;A;B;C/A;nan;0.5;2/B;0.5;nan;3.25/C;2;3.25;nan',
  'a lower triangle': ',A,B,C/A,,,/B,0.5,,/C,2,3.25,',
  'a lower triangle with NA': ',A,B,C/A,NA,NA,NA/B,0.5,NA,NA/C,2,3.25,NA',
  'a lower triangle without header': 'A,,/B,0.5,/C,2,3.25',
  'an upper triangle': ',A,B,C/A,,0.5,2/B,,,3.25/C,,,',
  'an upper triangle without its last row': '\tA\tB\tC/A\t\t0.5\t2/B\t\t\t3.25',
  'a lower triangle without its first row': ',A,B,C/B,0.5,,/C,2,3.25,',
  'a column of remarks': 'id,A,B,C,Remarks/A,0,0.5,2,checked/B,0.5,0,3.25,/C,2,3.25,0,new',
  'a column of places before the numbers': 'id,Place,A,B,C/A,Oslo,0,0.5,2/B,Rome,0.5,0,3.25/C,Bern,2,3.25,0',
  totals: ',A,B,C,Total/A,0,0.5,2,2.5/B,0.5,0,3.25,3.75/C,2,3.25,0,5.25/Total,2.5,3.75,5.25,11.5',
  'a row of units': 'id,A,B,C/,km,km,km/A,0,0.5,2/B,0.5,0,3.25/C,2,3.25,0',
  'an upper triangle by blanks': 'A B C/A 0 0.5 2/B 0 3.25/C 0',
  "R's print of a dist": '   A B/B 0.5/C 2 3.25',
  pairs: 'A\tB\t0.5/A\tC\t2/B\tC\t3.25',
  'pairs with a header': 'Species 1,Species 2,Dist,Std. Err/A,B,0.5,0.1/A,C,2,0.1/C,B,3.25,0.1',
  'molten with row numbers': '"","Var1","Var2","value"/"1",A,A,0/"2",B,A,0.5/"3",C,A,2/"4",A,B,0.5/"5",C,B,3.25',
  MEGA: '#mega/!Format DataType=Distance/ DataFormat=LowerLeft;/[1] #A/[2] #B/[3] #C/[ 1 2 3 ]/[1]/[2] 0.5/[3] 2 3.25',
};

const lines = (text: string) => text.replaceAll('/', '\n');

describe('distances', () => {
  describe.each([
    ['letters', ['A', 'B', 'C']],
    ['numbers', ['101', '7', '33']],
    ['counting numbers', ['1', '2', '3']],
  ])('with %s as names', (_, names) => {
    // A header of just two numbers is Phylip's.
    const shapes = Object.entries(SHAPES).filter(([title]) => names[0] === 'A' || !title.startsWith("R's"));
    it.each(shapes)('reads %s', (_, shape) => {
      const text = lines(shape).replace(/\b[ABC]\b/g, (name) => names['ABC'.indexOf(name)]);
      const { distances } = readText(text);
      expect([distances?.taxa.labels, [...(distances?.values ?? [])]]).toEqual([names, VALUES]);
    });
  });

  it('finds names that do not come first, or differ in case', () => {
    for (const text of [
      'A,B,C,/0,0.5,2,A/0.5,0,3.25,B/2,3.25,0,C',
      '0.5,A,B/2,A,C/3.25,B,C',
      ',a,b,c/A,0,0.5,2/B,0.5,0,3.25/C,2,3.25,0',
    ]) {
      expect([...readText(lines(text)).distances!.values]).toEqual(VALUES);
    }
  });

  it('reads mash dist, and names with blanks or altered by R', () => {
    const mash = 'A\tB\t0.5\t0\t9/1000\nA\tC\t2\t0\t1/1000\nB\tC\t3.25\t1\t0/1000\n';
    expect([...readText(mash).distances!.values]).toEqual(VALUES);
    const labelsOf = (text: string) => readText(lines(text)).distances!.taxa.labels;
    expect(labelsOf('2/Taxon 1   0 0.5/Taxon 2   0.5 0')).toEqual(['Taxon 1', 'Taxon 2']);
    expect(labelsOf('2/Homo sapiens sap 0 0.5/Pan paniscus 0.5 0')).toEqual(['Homo sapiens sap', 'Pan paniscus']);
    expect(labelsOf('2/abcdefghij0.0 0.5/klmnopqrst0.5 0.0')).toEqual(['abcdefghij', 'klmnopqrst']);
    expect(labelsOf(',a.1,X2b/a-1,0,1/2b,1,0')).toEqual(['a-1', '2b']);
  });

  it.each([
    ['3/A 0 1/B 1 0 3/C 2 3 0', /line 2: A has 2 distances, but should have 3/],
    ['3/A 0 1 2/B 1 0/C 2 3 0', /line 3: B has 2 distances/],
    ['3/A 0 1 2/B 1 0 x/C 2 3 0', /line 3: B has "x" as its distance to C/],
    [',A,B,C/A,0,1,2/B,1,0,oops/C,2,3,0', /line 3: B has "oops"/],
    [',A,B,C/A,0,1,2/B,1,0,3', /no row for C/],
    [',A,B,C/A,0,1,2/B,1,0,3/D,2,3,0', /no row for C, and no column for D/],
    [',x,y,z/A,0,1,2/B,1,0,3/C,2,3,0', /no row for x, y and z/],
    [';A;B;C/A;0;1.200;15/B;1.200;0;7/C;15;7;0', /may be a fraction/],
    [',A,B,C/A,5,.9,.8/B,.9,7,.7/C,.8,.7,6', /similarities/],
    [',A,B,C/A,0,1,2/B,1,0,3/C,9,3,0', /not symmetric/],
    ['A,B,C/0,1,2/1,0,3', /3 taxa, but the table has 2 rows/],
    ['A,B,C/0,1,2,3/1,0,3,4/2,3,0,5/3,4,5,0', /3 taxa, but the table has 4 rows/],
    ['0,1,2/1,0,3/2,3,0', /no names/],
    ['A,B,1/A,C,2/A,D,2/B,C,1/B,D,1', /between C and D is undefined/],
    ['A,B,1/A,C,2/B,C,1/A,B,4', /line 4: A and B have the distance 4 here, but 1 on line 1/],
    [',A,B,C/A,0,-0.4,2/B,-0.4,0,3/C,2,3,0', /A and B is negative/],
    ['\tA\tB\tC/A\t0\t1,200\t15/B\t1,200\t0\t7/C\t15\t7\t0', /"1,200" may be a fraction or above a thousand/],
  ])('refuses %s as faulty distances', (text, message) => {
    expect(refusalOf(lines(text))).toMatch(message);
    expect(READERS.guessBlockType({ name: '', text: lines(text) })).toBe('distances');
  });

  it('sets slightly negative estimates to 0', () => {
    const { distances, warnings } = readText(lines(',A,B,C/A,,-0.004,0.002/B,,,0.001'));
    expect([...distances!.values]).toEqual([0, 0, 0.002, 0, 0, 0.001, 0.002, 0.001, 0]);
    expect(warnings).toEqual([expect.stringMatching(/1 slightly negative distance to 0.*-0.004.*A and B/)]);
  });

  it('keeps a taxon that is called as a total is', () => {
    expect(readText(lines(',A,B,Sum/A,0,1,2/B,1,0,3/Sum,2,3,0')).distances!.taxa.labels).toEqual(['A', 'B', 'Sum']);
  });

  it('tells of further matrices', () => {
    expect(readText('2\nA 0 1\nB 1 0\n'.repeat(2)).warnings).toEqual([expect.stringMatching(/2 data sets/)]);
  });
});

describe('traits', () => {
  it('tells numbers from categories, and NA from North America', () => {
    const { traits } = readText(lines('Samples 2020/id;Region;Size/a;NA;1,5/b;EU;NA/c;;2'));
    expect(traits!.taxa.labels).toEqual(['a', 'b', 'c']);
    expect(traits!.traits).toEqual([
      { name: 'Region', kind: 'categorical', values: ['NA', 'EU', ''] },
      { name: 'Size', kind: 'numeric', values: ['1.5', '', '2'] },
    ]);
  });

  it.each([
    'Traits\tHost/1\tdog/2\tcat',
    'id,lat,lon/a,1.5,2/b,3,4',
    'id,age/0,5/1,7/2,7/3,1',
    'id,place,age/a,here,3/b,here,4/c,there,5',
    'id,group,age/1,1,30/2,1,41/3,2,22',
    'id,mother,age/a,x,30/b,a,4/c,a,2',
    'id,1990,2000/a,5,6/b,7,8/c,1,2/d,4,4/e,3,3',
    '"host" "size"/"a" "dog" 1/"b" "cat" 2',
  ])('does not take %s for distances', (text) => {
    expect(readText(lines(text)).traits!.taxa.labels).toHaveLength(text.split('/').length - 1);
  });

  it.each([
    'id,host/a,dog/b,cat,wild/c,cow',
    'id,note/a,found near the river in spring/b,seen twice, and not caught/c,it was kept in a cage',
    'id, note/a, found near the river in spring/b, seen twice, and not caught/c, it was kept in a cage',
  ])('refuses the row that is too long in %s', (text) => {
    expect(refusalOf(lines(text))).toMatch(/line 3: b has 2 values/);
  });

  it.each([
    'id, host, note/a, cow, seen in the old barn/b, , found near the river bank/c, , kept in the cold room',
    `id, note${[1, 2, 3].map((n) => `/Mus musculus isolate X ${n}, found in the mud near the bank of the river`).join('')}`,
    `${'# this table was made from the field notes/'.repeat(9)}id,host/a,cow/b,pig/c,pig`,
  ])('does not take empty cells, long names or comments for prose (%#)', (text) => {
    expect(readText(lines(text)).traits!.taxa.labels).toHaveLength(3);
  });

  it('reads a table with sentences in and around it', () => {
    const notes = 'id, note/a, found near the river in spring/b, seen twice and never caught again';
    expect(readText(lines(notes)).traits!.taxa.labels).toEqual(['a', 'b']);
    const rows = ['0 1 2', '1 0 3', '2 3 0'].map((row, i) => `the ${'old '.repeat(i + 3)}bird ${row}`);
    expect(readText(lines(`3/${rows.join('/')}`)).distances!.taxa.labels).toHaveLength(3);
  });
});

it.each([
  'Dear colleague,/here are the data that you asked for./Best wishes',
  'Dear Ann, dear Bob,/here are the data, as I had promised./They are aligned, trimmed, and ready to use./Best, Cy',
  'Hello, all/I hope that this finds you well, and in good health./See you, Di',
  'As we said, "the samples are all in the freezer./Please, do not thaw them before we are back.',
  '# Birds/This folder has 1,200 sequences, which we aligned by eye./If you use them, please cite us, and write./Ed Fox, 12 May 2020',
])('says that prose is no data file: %s', (text) => {
  expect(refusalOf(lines(text))).toMatch(/line 1: This is no data file that Splitloom knows.*Nexus, FASTA/);
});

it('takes a map of numbered samples and populations for no Phylip file', () => {
  expect(readText('101\t1\n102\t1\n103\t2\n104\t2\n').traits?.taxa.labels).toEqual(['101', '102', '103', '104']);
  expect(readText('1 1\n2 1\n3 2\n4 2\n').traits?.taxa.labels).toEqual(['1', '2', '3', '4']);
  expect(readText('3 2\n1 01\n2 11\n3 10\n').characters?.taxa.labels).toEqual(['1', '2', '3']);
});
